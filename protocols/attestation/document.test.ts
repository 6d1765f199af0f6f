import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { expect, it } from "vitest";
import { utf8 } from "../bytes.ts";
import { decodeNames, encodeNames } from "./certificate-names.ts";
import { decodeDocument, encodeDocument, MalformedDocument } from "./document.ts";

const valid = encodeDocument("sev-snp", utf8("report"));

it("gives back the evidence and its platform", () => {
  expect(decodeDocument(encodeDocument("tdx", utf8("quote")))).toEqual({
    platform: "tdx",
    evidence: Buffer.from("quote"),
  });
});

it.each([
  ["nothing", null, "format is undefined"],
  ["the development format", { ...valid, format: "https://tinfoil.sh/predicate/dummy/v2" }, "dummy/v2"],
  ["the URL-safe alphabet", { ...valid, body: "H4sI-_" }, "not standard base64"],
  ["no compression", { ...valid, body: btoa("report") }, "not gzip"],
  ["a decompression bomb", { ...valid, body: gzipSync(Buffer.alloc(2 << 20)).toString("base64") }, "at most"],
])("refuses %s", (_, document, message) => {
  expect(() => decodeDocument(document)).toThrow(MalformedDocument);
  expect(() => decodeDocument(document)).toThrow(message);
});

it("writes names in the base32 of RFC 4648", () => {
  expect(encodeNames(utf8("foobar"), "hpke")).toEqual(["00mzxw6ytboi.hpke.tinfoil.sh"]);
});

it("reads names back in any order, among others", () =>
  fc.assert(
    fc.property(fc.uint8Array({ minLength: 1, maxLength: 400, size: "max" }), (data) => {
      const names = encodeNames(data, "hatt");
      expect(Math.max(...names.map((name) => name.length))).toBeLessThanOrEqual(63);
      const mixed = ["localhost", ...names.toReversed(), ...encodeNames(data, "hpke")];
      expect(decodeNames(mixed, "hatt")).toEqual(Buffer.from(data));
    }),
  ));

it.each([[[]], [["xxmzxw.hpke.a.b"]], [["00mzx1.hpke.a.b"]]])("reads nothing from %j", (names) => {
  expect(decodeNames(names, "hpke")).toBeUndefined();
});
