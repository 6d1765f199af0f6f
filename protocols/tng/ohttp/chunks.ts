import { utf8 } from "../../bytes.ts";
import { type ByteReader, quicVarint } from "../byte-reader.ts";
import { Malformed } from "../malformed.ts";
import type { SequenceCipher } from "./hpke.ts";

/** The most plaintext that TNG reads in one chunk. */
export const CHUNK_BYTES = 16_384;

// Far above the rule, so that a chunk that breaks it can still be read and reported.
const LARGEST_CHUNK_READ = 16 * 2 ** 20;
const FINAL = utf8("final");
const NOTHING = new Uint8Array();

/** One piece of a chunked OHTTP message, in clear. */
export interface Chunk {
  readonly data: Uint8Array;
  readonly final: boolean;
}

/** Cuts a message into chunks as its pieces arrive, and ends with the empty final one that TNG expects. */
export async function* chunksOf(pieces: AsyncIterable<Uint8Array> | Iterable<Uint8Array>): AsyncGenerator<Chunk> {
  for await (const piece of pieces) {
    for (let at = 0; at < piece.length; at += CHUNK_BYTES) {
      yield { data: piece.subarray(at, at + CHUNK_BYTES), final: false };
    }
  }
  yield { data: NOTHING, final: true };
}

/** `lengthWidth` gives the length more bytes than it needs, which QUIC's integers allow. */
export function sealChunk(cipher: SequenceCipher, { data, final }: Chunk, lengthWidth?: number): Buffer {
  const sealed = cipher.seal(data, final ? FINAL : NOTHING);
  return Buffer.concat([quicVarint(final ? 0 : sealed.length, lengthWidth), sealed]);
}

/** The message stops short of its final chunk. */
export class Truncated extends Malformed {}

export type Opener = Pick<SequenceCipher, "open">;

export async function* openChunks(cipher: Opener, reader: ByteReader): AsyncGenerator<Chunk> {
  for (let number = 1, final = false; !final; number++) {
    if (await reader.atEnd()) throw new Truncated("The message ends without its final chunk.");
    const what = `chunk ${number}`;
    const size = await reader.varint(what);
    if (size > LARGEST_CHUNK_READ) throw new Malformed(`Chunk ${number} claims ${size} bytes.`);
    final = size === 0;
    const sealed = final ? await reader.rest(LARGEST_CHUNK_READ, what) : await reader.take(size, what);
    const { data, authentic } = cipher.open(sealed, final ? FINAL : NOTHING);
    if (!authentic) throw new Malformed(`Chunk ${number}${final ? ", the final one," : ""} does not decrypt.`);
    yield { data, final };
  }
}

export async function* dataOf(chunks: AsyncIterable<Chunk> | Iterable<Chunk>): AsyncGenerator<Uint8Array> {
  for await (const { data } of chunks) yield data;
}
