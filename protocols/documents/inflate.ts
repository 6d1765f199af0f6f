import { Inflate } from "fflate";
import { concatBytes } from "../bytes.ts";
import { Unreadable } from "./formats.ts";

// DEFLATE expands about a thousandfold at most, so one step overshoots a limit by 8 MiB at worst.
const STEP = 8 * 1024;

/** Undoes raw DEFLATE. Gives up, with `undefined`, as soon as the output passes the limit. */
export function inflateWithin(packed: Uint8Array, limit: number): Uint8Array | undefined {
  const pieces: Uint8Array[] = [];
  let size = 0;
  const inflater = new Inflate((piece) => {
    pieces.push(piece);
    size += piece.length;
  });
  try {
    for (let at = 0; at < packed.length && size <= limit; at += STEP) {
      inflater.push(packed.subarray(at, at + STEP), at + STEP >= packed.length);
    }
  } catch {
    throw new Unreadable("its compressed data is damaged");
  }
  return size > limit ? undefined : concatBytes(pieces);
}
