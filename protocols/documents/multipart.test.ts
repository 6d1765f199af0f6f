import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { concatBytes, textOf, utf8 } from "../bytes.ts";
import { MultipartReader, readForm, writeForm } from "./multipart.ts";

function readInPieces(contentType, body, size) {
  const reader = new MultipartReader(contentType);
  const parts = [];
  for (let at = 0; at < body.length; at += size) {
    for (const item of reader.push(body.subarray(at, at + size))) {
      if (item instanceof Uint8Array) parts.at(-1).pieces.push(item);
      else parts.push({ name: item.filename, pieces: [] });
    }
  }
  reader.end();
  return parts.map(({ name, pieces }) => ({ name, text: textOf(concatBytes(pieces)) }));
}

describe("multipart", () => {
  it("reads what fetch writes, wherever the pieces are cut", async () => {
    const text = fc.string({ unit: fc.constantFrom("\r\n", "--", "-", "\r", "a", "é", "\r\n------formdata") });
    await fc.assert(
      fc.asyncProperty(
        fc.array(text, { minLength: 1, maxLength: 3 }),
        fc.integer({ min: 1, max: 90 }),
        async (texts, size) => {
          const files = texts.map((content, at) => ({ name: `résumé; name=${at}.txt`, text: content }));
          const form = new FormData();
          for (const file of files) form.append("files", new Blob([file.text]), file.name);
          const encoded = new Response(form);
          const body = new Uint8Array(await encoded.arrayBuffer());
          expect(readInPieces(encoded.headers.get("content-type"), body, size)).toEqual(files);
        },
      ),
    );
  });

  it("writes what fetch reads", async () => {
    const { contentType, body } = writeForm([
      { field: "files", name: "a.txt", mediaType: "text/plain", bytes: utf8("x\r\n") },
    ]);
    const file = (await new Response(body, { headers: { "content-type": contentType } }).formData()).get("files");
    expect([file.name, file.type, await file.text()]).toEqual(["a.txt", "text/plain", "x\r\n"]);
  });

  it("takes a preamble, a quoted boundary, bare parameters and an extended file name", () => {
    const body =
      "Hello\r\n--a b\r\ncontent-disposition: form-data; name=files; filename*=utf-8''n.csv\r\n\r\n1\r\n--a b--\r\nBye";
    expect(readForm('multipart/form-data; Boundary="a b"', utf8(body))).toEqual([
      { field: "files", name: "n.csv", bytes: utf8("1") },
    ]);
  });

  it.each([
    ["multipart/form-data", "", /names no boundary/],
    ["multipart/form-data; boundary=b", "--b\r\nA: 1\r\n\r\ncut", /ends before/],
    ["multipart/form-data; boundary=b", `--b\r\nA: ${"1".repeat(20_000)}`, /headers do not end/],
  ])("refuses a broken form (%#)", (contentType, body, message) => {
    expect(() => readForm(contentType, utf8(body))).toThrow(message);
  });
});
