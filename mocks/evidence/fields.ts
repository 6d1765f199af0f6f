import { createHash } from "node:crypto";
import type { FieldsOf, FieldValue, Layout } from "../../protocols/evidence/layout.ts";
import { UsageError } from "../../spec/usage-error.ts";

/** Bytes that are shorter than their field are padded with zeros. */
export type FieldInputs<Table extends Layout> = Partial<FieldsOf<Table, Uint8Array>>;

/** Later layers win, except where they hold `undefined`. */
export function writeFields<Table extends Layout>(
  layout: Table,
  size: number,
  ...layers: FieldInputs<NoInfer<Table>>[]
): Buffer {
  const bytes = Buffer.alloc(size);
  for (const [name, value] of layers.flatMap((layer) => Object.entries<FieldValue | undefined>(layer))) {
    if (value === undefined) continue;
    const place = layout[name];
    if (!place) throw new UsageError(`There is no field ${name}. Valid: ${Object.keys(layout).join(", ")}.`);
    const [offset, length, as] = place;
    if (as === "number" && typeof value === "number") bytes.writeUIntLE(value, offset, length);
    else if (as === "bits" && typeof value === "bigint") bytes.writeBigUInt64LE(value, offset);
    else if (!as && value instanceof Uint8Array && value.length <= length) {
      bytes.fill(0, offset, offset + length).set(value, offset);
    } else {
      const wanted = { number: "a number", bits: "a bigint", bytes: `a Uint8Array of at most ${length} bytes` };
      throw new UsageError(`The field ${name} takes ${wanted[as ?? "bytes"]}. Pass that.`);
    }
  }
  return bytes;
}

export function littleEndian(value: number, size: number): Buffer {
  const bytes = Buffer.alloc(size);
  bytes.writeUIntLE(value, 0, size);
  return bytes;
}

/** Bytes that look like a measurement or an id, and are the same in every run. */
export function madeUp(label: string, size: number): Buffer {
  return createHash("sha512").update(`enclave-conform ${label}`).digest().subarray(0, size);
}
