import { afterEach, describe, expect, it, vi } from "vitest";
import { base64Of, bytesOfBase64 } from "./bytes.ts";

afterEach(() => vi.unstubAllGlobals());

describe.each([
  ["with Buffer", Buffer],
  ["without Buffer", undefined],
])("base64 %s", (_name, buffer) => {
  const run = (work) => {
    vi.stubGlobal("Buffer", buffer);
    const result = work();
    vi.unstubAllGlobals();
    return result;
  };

  it("encodes only the bytes in view", () => {
    expect(run(() => base64Of(Uint8Array.of(1, 251, 255, 2).subarray(1, 3)))).toBe("+/8=");
  });

  it.each(["+/8=", "+/8", " +/\r\n8=\n"])("reads %j", (text) => {
    expect([...run(() => bytesOfBase64(text))]).toEqual([251, 255]);
  });

  it.each(["-_8=", "+/ 8", "A", "+/8==", "data:,AAAA"])("refuses %j", (text) => {
    expect(run(() => bytesOfBase64(text))).toBeUndefined();
  });
});
