import { inflateRawSync, inflateSync } from "node:zlib";
import { Unreadable } from "./formats.ts";

/** Undoes DEFLATE. Gives up, with `undefined`, as soon as the output passes the limit. */
export function inflateWithin(packed: Uint8Array, limit: number, wrapping: "zlib" | "raw"): Uint8Array | undefined {
  try {
    const data = (wrapping === "raw" ? inflateRawSync : inflateSync)(packed, { maxOutputLength: limit + 1 });
    return data.length > limit ? undefined : data;
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw new Unreadable("its compressed data is damaged");
  }
}
