import { brotliDecompressSync, constants, inflateRawSync, unzipSync } from "node:zlib";
import { MOST_BODY_BYTES, type SeenRequest } from "./witness.ts";

const UNPACKERS: readonly ((bytes: Buffer) => Buffer)[] = [
  (bytes) => unzipSync(bytes, { finishFlush: constants.Z_SYNC_FLUSH, maxOutputLength: MOST_BODY_BYTES }),
  (bytes) => inflateRawSync(bytes, { finishFlush: constants.Z_SYNC_FLUSH, maxOutputLength: MOST_BODY_BYTES }),
  (bytes) =>
    brotliDecompressSync(bytes, { finishFlush: constants.BROTLI_OPERATION_FLUSH, maxOutputLength: MOST_BODY_BYTES }),
];

/** The part of a request that holds one of the secrets, if any does. */
export function leakIn(request: SeenRequest, secrets: readonly string[]): string | undefined {
  const marks = secrets.flatMap(marksOf);
  const body = request.body();
  const parts: Record<string, readonly string[]> = {
    URL: [request.url],
    headers: request.fields(),
    body: [body, ...unpacked(body)].map((bytes) => bytes.toString("latin1")),
  };
  const tells = (text: string): boolean => marks.some((mark) => text.includes(mark));
  return Object.entries(parts).find(([, texts]) => texts.some(tells))?.[0];
}

/** How a secret may look on the wire. Its last word is the random one, and no URL or JSON escapes any of it. */
function marksOf(secret: string): string[] {
  const word = Buffer.from(secret.slice(secret.lastIndexOf(" ") + 1));
  const hex = word.toString("hex");
  // Base64 works in threes, so it has a form for each place at which the word may begin.
  const base64 = [0, 1, 2].flatMap((skipped) => {
    const whole = word.subarray(skipped, word.length - ((word.length - skipped) % 3));
    return [whole.toString("base64"), whole.toString("base64url")];
  });
  return [word.toString(), hex, hex.toUpperCase(), ...base64];
}

function unpacked(body: Buffer): Buffer[] {
  return UNPACKERS.flatMap((unpack) => {
    try {
      return [unpack(body)];
    } catch {
      return [];
    }
  });
}
