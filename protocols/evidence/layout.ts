/** Where a field lies. It is bytes, unless marked as a little-endian `number` or as 64 `bits`. */
type Place = readonly [offset: number, size: number, as?: "number" | "bits"];

export type Layout = Readonly<Record<string, Place>>;
export type FieldValue = Uint8Array | number | bigint;

export type FieldsOf<Table extends Layout, Bytes = Buffer> = {
  readonly [Name in keyof Table]: Table[Name][2] extends "number"
    ? number
    : Table[Name][2] extends "bits"
      ? bigint
      : Bytes;
};

/** The caller has checked that `bytes` is long enough. */
export function readFields<Table extends Layout>(layout: Table, bytes: Buffer): FieldsOf<Table> {
  const read = ([offset, size, as]: Place): FieldValue => {
    if (as === "number") return bytes.readUIntLE(offset, size);
    return as === "bits" ? bytes.readBigUInt64LE(offset) : bytes.subarray(offset, offset + size);
  };
  return Object.fromEntries(Object.entries(layout).map(([name, place]) => [name, read(place)])) as FieldsOf<Table>;
}

/** Bytes as hex, a number in decimal, bits as 0x and hex. */
export function fieldText(value: FieldValue): string {
  if (typeof value === "number") return String(value);
  return typeof value === "bigint" ? `0x${value.toString(16)}` : Buffer.from(value).toString("hex");
}

export function isZero(bytes: Uint8Array): boolean {
  return bytes.every((byte) => byte === 0);
}

export function hasBit(bits: bigint, index: number): boolean {
  return ((bits >> BigInt(index)) & 1n) === 1n;
}
