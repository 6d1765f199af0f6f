import fc from "fast-check";
import { expect, test } from "vitest";
import { ByteReader } from "../byte-reader.ts";
import { wholeBody } from "../call.ts";
import { Malformed } from "../malformed.ts";
import { readRequest, readResponse, writeResponse } from "./binary-http.ts";

const reader = (text) => new ByteReader([Buffer.from(text, "latin1")]);

test("reads a request of known length that leaves out its empty parts", async () => {
  const request = await readRequest(reader("\0\x03GET\x05https\x06a.test\x02/p\x08\x01X\x011\x01x\x012"));
  expect(request).toMatchObject({ method: "GET", target: "/p", headers: { host: "a.test", x: "1, 2" } });
  expect(await wholeBody(request.body)).toHaveLength(0);
});

test("skips an interim response and takes padding", async () => {
  const response = await readResponse(reader("\x01\x40\x67\0\x40\xc8\0\x02hi\x04\x01t\x01v\0\0"));
  expect([response.status, String(await wholeBody(response.body)), response.trailers()]).toEqual([
    200,
    "hi",
    { t: "v" },
  ]);
});

test("carries a streamed body and its trailers", async () => {
  const body = [Buffer.from("one"), Buffer.of(), Buffer.from("two")];
  const written = writeResponse(404, { headers: { a: "é" }, body, trailers: () => ({ usage: "3" }) });
  const response = await readResponse(new ByteReader(written));
  expect(response).toMatchObject({ status: 404, headers: { a: "é" } });
  expect([String(await wholeBody(response.body)), response.trailers()]).toEqual(["onetwo", { usage: "3" }]);
});

test("a body that stops before its terminator is an error", async () => {
  const { body } = await readResponse(reader("\x03\x40\xc8\0\x02hi"));
  await expect(wholeBody(body)).rejects.toThrow("before the end of the content");
});

test("any bytes are a response or are called malformed", async () => {
  await fc.assert(
    fc.asyncProperty(fc.constantFrom(1, 3), fc.uint8Array({ maxLength: 40 }), async (framing, rest) => {
      const read = readResponse(new ByteReader([Buffer.of(framing, 0x40, 0xc8), rest]));
      const result = await read.then(({ body }) => wholeBody(body)).catch((error) => error);
      expect(result instanceof Buffer || result instanceof Malformed).toBe(true);
    }),
  );
});
