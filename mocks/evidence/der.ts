// Writes the few DER values that certificate extensions hold.

export function derValue(tag: number, ...parts: Uint8Array[]): Buffer {
  const content = Buffer.concat(parts);
  const length = bigEndian(content.length);
  const head = content.length < 0x80 ? [content.length] : [0x80 | length.length, ...length];
  return Buffer.concat([Buffer.of(tag, ...head), content]);
}

export function derSequence(...items: Uint8Array[]): Buffer {
  return derValue(0x30, ...items);
}

export function derOctets(bytes: Uint8Array): Buffer {
  return derValue(0x04, bytes);
}

/** For a number that is not negative. */
export function derInteger(value: number): Buffer {
  const digits = bigEndian(value);
  return derValue(0x02, Buffer.from((digits[0] ?? 0) < 0x80 ? digits : [0, ...digits]));
}

export function derOid(oid: string): Buffer {
  const [first = 0, second = 0, ...rest] = oid.split(".").map(Number);
  const bytes = [first * 40 + second, ...rest].flatMap((arc) =>
    bigEndian(arc, 128).map((digit, at, all) => (at < all.length - 1 ? digit | 0x80 : digit)),
  );
  return derValue(0x06, Buffer.from(bytes));
}

function bigEndian(value: number, base = 256): number[] {
  return value < base ? [value] : [...bigEndian(Math.floor(value / base), base), value % base];
}
