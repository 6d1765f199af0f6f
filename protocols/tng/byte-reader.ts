import { Malformed } from "./malformed.ts";

/** Reads fields from a stream of bytes, however it is cut into pieces. `what` names the field in errors. */
export class ByteReader {
  readonly #source: AsyncIterator<Uint8Array> | Iterator<Uint8Array>;
  #held: Uint8Array = new Uint8Array();

  constructor(source: AsyncIterable<Uint8Array> | Iterable<Uint8Array>) {
    this.#source = Symbol.asyncIterator in source ? source[Symbol.asyncIterator]() : source[Symbol.iterator]();
  }

  async atEnd(): Promise<boolean> {
    while (this.#held.length === 0) {
      const next = await this.#source.next();
      if (next.done) return true;
      this.#held = next.value;
    }
    return false;
  }

  /** Exactly `size` bytes, in pieces as they arrive. */
  async *pieces(size: number, what: string): AsyncGenerator<Uint8Array> {
    for (let missing = size; missing > 0; ) {
      if (await this.atEnd()) throw new Malformed(`The bytes end before the end of ${what}.`);
      const piece = this.#advance(missing);
      missing -= piece.length;
      yield piece;
    }
  }

  async take(size: number, what: string): Promise<Buffer> {
    if (size <= this.#held.length) return Buffer.from(this.#advance(size));
    const pieces: Uint8Array[] = [];
    for await (const piece of this.pieces(size, what)) pieces.push(piece);
    return Buffer.concat(pieces);
  }

  /** A variable-length integer of QUIC (RFC 9000, section 16). */
  async varint(what: string): Promise<number> {
    const first = (await this.take(1, what)).readUInt8();
    const rest = await this.take(2 ** (first >> 6) - 1, what);
    return rest.reduce((value, byte) => value * 256 + byte, first & 0x3f);
  }

  async rest(limit: number, what: string): Promise<Buffer> {
    const pieces: Uint8Array[] = [];
    for (let size = 0; !(await this.atEnd()); pieces.push(this.#advance(this.#held.length))) {
      size += this.#held.length;
      if (size > limit) throw new Malformed(`Over ${limit} bytes are in ${what}.`);
    }
    return Buffer.concat(pieces);
  }

  /** Lets go of the source. */
  async close(): Promise<void> {
    await this.#source.return?.();
  }

  #advance(most: number): Uint8Array {
    const piece = this.#held.subarray(0, most);
    this.#held = this.#held.subarray(piece.length);
    return piece;
  }
}

export function quicVarint(value: number, width: number = narrowestWidth(value)): Buffer {
  const bytes = Buffer.alloc(8);
  bytes.writeBigUInt64BE(BigInt(value) | (BigInt(Math.log2(width)) << BigInt(width * 8 - 2)));
  return bytes.subarray(8 - width);
}

function narrowestWidth(value: number): number {
  return [1, 2, 4].find((width) => value < 2 ** (width * 8 - 2)) ?? 8;
}
