import { Malformed } from "./malformed.ts";

const VARINT = 0;
const DELIMITED = 2;
const FIXED_SIZES: Readonly<Record<number, number>> = { 1: 8, 5: 4 };

/** Writes a message from its fields by number. Bytes stand for a nested message too. */
export function writeProtobuf(fields: Readonly<Record<number, Uint8Array | string | number | undefined>>): Buffer {
  return Buffer.concat(
    Object.entries(fields).flatMap(([number, value]) => {
      if (value === undefined) return [];
      if (typeof value === "number") return [varint(Number(number) * 8 + VARINT), varint(value)];
      const bytes = Buffer.from(value);
      return [varint(Number(number) * 8 + DELIMITED), varint(bytes.length), bytes];
    }),
  );
}

/** The length-delimited fields of a message, by number. TNG's messages need no others. */
export function readProtobuf(message: Uint8Array): Map<number, Buffer> {
  const fields = new Map<number, Buffer>();
  let at = 0;
  const readVarint = (): number => {
    for (let value = 0, scale = 1; at < message.length && scale < 2 ** 70; scale *= 128) {
      const byte = message[at++] ?? 0;
      value += (byte & 0x7f) * scale;
      if (byte < 0x80) return value;
    }
    throw new Malformed("A protobuf number does not end.");
  };
  while (at < message.length) {
    const tag = readVarint();
    const type = tag % 8;
    if (type === VARINT) {
      readVarint();
      continue;
    }
    const size = type === DELIMITED ? readVarint() : FIXED_SIZES[type];
    if (size === undefined || at + size > message.length) throw new Malformed("A protobuf field is unknown or cut.");
    if (type === DELIMITED) fields.set(Math.floor(tag / 8), Buffer.from(message.subarray(at, at + size)));
    at += size;
  }
  return fields;
}

function varint(value: number): Buffer {
  const bytes: number[] = [];
  let rest = value;
  for (; rest >= 0x80; rest = Math.floor(rest / 128)) bytes.push((rest % 128) | 0x80);
  return Buffer.from([...bytes, rest]);
}
