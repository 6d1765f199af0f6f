import { describe, expect, test } from "vitest";
import { encodeDocument } from "../attestation/document.ts";
import { decodeEvidenceFile } from "./evidence-file.ts";

const decode = (content) => decodeEvidenceFile(Buffer.from(content), "file");
const bytes = Buffer.from(Array.from({ length: 1000 }, (_, at) => (4 + at * 7) % 256));
const [hex, base64] = [bytes.toString("hex"), bytes.toString("base64")];
const document = encodeDocument("tdx", bytes);

describe("a quote is found in", () => {
  test.each(
    Object.entries({
      "raw bytes": bytes,
      "hex with 0x": `0x${hex.toUpperCase()}\n`,
      "a list of hex bytes": hex.replace(/../g, "0x$&, "),
      "hex in UTF-16": Buffer.from(`\uFEFF${hex}\r\n`, "utf16le"),
      "wrapped base64": base64.replace(/.{76}/g, "$&\r\n"),
      base64url: bytes.toString("base64url"),
      "a JSON string": JSON.stringify(base64),
      "a Tinfoil document": JSON.stringify(document),
      "a Markdown fence": `\`\`\`json\n${JSON.stringify(document)}\n\`\`\`\n`,
      "a dstack reply": JSON.stringify({ quote: hex }),
      "an Atlas reply": JSON.stringify({ quote: { quote: hex } }, null, "\t"),
    }),
  )("%s", (_, content) => expect(Buffer.from(decode(content).bytes)).toEqual(bytes));
});

test("a Tinfoil bundle also gives its VCEK and the kind that it declares", () => {
  expect(decode(JSON.stringify({ enclaveAttestationReport: document, vcek: "AQI=" }))).toEqual({
    bytes,
    declared: "tdx",
    certificates: [Buffer.of(1, 2)],
  });
});

test.each([Buffer.of(), Buffer.of(0xff, 0xfe, 0x41), Buffer.from("{\x80\x81", "latin1"), Buffer.from("no evidence!")])(
  "anything else is left for the verifier to reject (case %#)",
  (content) => expect(decode(content).bytes).toEqual(content),
);

test.each([
  ['{"error": "not found"}', /holds no evidence/],
  [JSON.stringify({ ...document, body: "AAAA" }), /not gzip/],
  [JSON.stringify(document).slice(0, 200), /file:1/],
])("JSON without evidence is explained (case %#)", (content, message) => {
  expect(() => decode(content)).toThrow(message);
});
