import fc from "fast-check";
import { expect, test } from "vitest";
import { wordsOf } from "./canaries.ts";

test("words are the runs of ASCII letters and digits, with one space around each", () => {
  expect(wordsOf("## Apron**arrow**<br/>No.&nbsp;7")).toBe(" apron arrow no 7 ");
  fc.assert(
    fc.property(fc.string({ unit: fc.constantFrom(..."aZ9 ,é🌊\n`{/:") }), (text) => {
      expect(wordsOf(text)).toBe(["", ...(text.toLowerCase().match(/[a-z\d]+/g) ?? []), ""].join(" "));
    }),
    { seed: 1 },
  );
});
