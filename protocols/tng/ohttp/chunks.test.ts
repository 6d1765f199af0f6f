import fc from "fast-check";
import { expect, test } from "vitest";
import { ByteReader } from "../byte-reader.ts";
import { wholeBody } from "../call.ts";
import { Malformed } from "../malformed.ts";
import { chunksOf, dataOf, openChunks, sealChunk } from "./chunks.ts";
import { AEADS, SequenceCipher } from "./hpke.ts";

const cipher = () => new SequenceCipher(AEADS[0], Buffer.alloc(32, 1), Buffer.alloc(12, 2));
const opened = (pieces) => wholeBody(dataOf(openChunks(cipher(), new ByteReader(pieces))));

async function sealed(pieces) {
  const [own, chunks] = [cipher(), []];
  for await (const chunk of chunksOf(pieces)) chunks.push(sealChunk(own, chunk));
  return chunks;
}

test("a message survives any cut of its bytes", async () => {
  const sizes = fc.array(fc.constantFrom(0, 1, 47, 48, 16_367, 16_368, 16_384, 16_385), { maxLength: 4 });
  await fc.assert(
    fc.asyncProperty(sizes, fc.nat(70), async (sizes, at) => {
      const pieces = sizes.map((size, index) => Buffer.alloc(size, index));
      const bytes = Buffer.concat(await sealed(pieces));
      expect((await opened([bytes.subarray(0, at), bytes.subarray(at)])).equals(Buffer.concat(pieces))).toBe(true);
    }),
    { numRuns: 50 },
  );
});

test("no prefix of a message is taken for the whole", async () => {
  const bytes = Buffer.concat(await sealed([Buffer.alloc(50), Buffer.alloc(3)]));
  for (let size = 0; size < bytes.length; size++) {
    await expect(opened([bytes.subarray(0, size)])).rejects.toThrow(Malformed);
  }
});

test("chunks that are dropped or swapped do not open", async () => {
  const [first, second, final] = await sealed([Buffer.from("a"), Buffer.from("b")]);
  await expect(opened([first, final])).rejects.toThrow("Chunk 2, the final one, does not decrypt");
  await expect(opened([second, first, final])).rejects.toThrow("Chunk 1 does not decrypt");
});
