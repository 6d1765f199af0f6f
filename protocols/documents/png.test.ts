import { crc32, deflateSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { decodePng, encodePng } from "./png.ts";

function png({ width = 2, height = 1, depth = 8, colour = 0, interlaced = 0, rows, chunks = {} }) {
  const uint32 = (value) => Buffer.from(Uint32Array.of(value).buffer).reverse();
  const header = Buffer.concat([uint32(width), uint32(height), Buffer.of(depth, colour, 0, 0, interlaced)]);
  const all = Object.entries({ IHDR: header, ...chunks, IDAT: deflateSync(Buffer.from(rows)), IEND: [] }).map(
    ([type, data]) => {
      const checked = Buffer.concat([Buffer.from(type), Buffer.from(data)]);
      return Buffer.concat([uint32(data.length), checked, uint32(crc32(checked))]);
    },
  );
  return Buffer.concat([Buffer.from("89504e470d0a1a0a", "hex"), ...all]);
}

const grey = (...values) => values.flatMap((value) => [value, value, value]);

describe("PNG", () => {
  it("reads back what it writes", () => {
    const bitmap = { width: 2, height: 2, rgb: Uint8Array.from({ length: 12 }, (_, at) => at * 20) };
    expect(decodePng(encodePng(bitmap))).toEqual(bitmap);
  });

  it.each([
    ["one bit", { depth: 1, rows: [0, 0b1000_0000] }, grey(255, 0)],
    ["16 bits", { depth: 16, rows: [0, 10, 1, 20, 2] }, grey(10, 20)],
    ["grey with alpha", { colour: 4, rows: [0, 0, 0, 9, 255] }, grey(255, 9)],
    ["colour with alpha", { colour: 6, width: 1, rows: [0, 255, 0, 0, 128] }, [255, 127, 127]],
    [
      "a palette",
      { colour: 3, depth: 4, rows: [0, 0x10], chunks: { PLTE: [0, 0, 0, 1, 2, 3], tRNS: [0] } },
      [1, 2, 3, 255, 255, 255],
    ],
    ["every filter", { height: 4, rows: [1, 10, 5, 2, 1, 1, 3, 1, 1, 4, 1, 1] }, grey(10, 15, 11, 16, 6, 12, 7, 13)],
    ["interlacing", { height: 2, interlaced: 1, rows: [0, 1, 0, 2, 0, 3, 4] }, grey(1, 2, 3, 4)],
  ])("reads %s", (_name, parts, rgb) => {
    expect([...decodePng(png(parts)).rgb]).toEqual(rgb);
  });

  const sound = png({ rows: [0, 1, 2] });
  it.each([
    ["another format", Buffer.from("GIF89a"), /signature/],
    ["a cut file", sound.subarray(0, -5), /cut short/],
    ["a flipped bit", sound.map((byte, at) => (at === 44 ? byte ^ 1 : byte)), /checksum/],
    ["too few pixels", png({ rows: [0, 1] }), /does not fit/],
    ["a compression bomb", png({ rows: new Uint8Array(2 ** 24) }), /does not fit/],
    ["an absurd size", png({ width: 60_000, height: 60_000, rows: [0] }), /limit of 50 megapixels/],
  ])("refuses %s", (_name, bytes, message) => {
    expect(() => decodePng(bytes)).toThrow(message);
  });
});
