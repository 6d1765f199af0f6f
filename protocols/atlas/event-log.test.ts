import { describe, expect, it } from "vitest";
import { noVectors, readVector } from "../../tests/support/vectors.ts";
import { parseEvidence } from "../evidence/verify.ts";
import { boundReportData } from "./binding.ts";
import { compareDigests, compareRegisters } from "./comparisons.ts";
import { payloadsOf, replay, runtimeDigest, runtimeEntry } from "./event-log.ts";
import { validateAtlas } from "./policy.ts";

describe.skipIf(noVectors)("logs from real hardware", () => {
  const read = (name) => {
    const given = JSON.parse(readVector(`dstack/${name}.json`).toString());
    return { given, quote: parseEvidence(Buffer.from(given.quote, "hex")), log: JSON.parse(given.event_log) };
  };

  it.each(["quote-report", "tdx-lite-getquote"])("%s fits the schemas and replays to its quote", (name) => {
    const { given, quote, log } = read(name);
    expect(validateAtlas("atlas/schemas/quote-reply.json", { quote: given })).toEqual([]);
    expect(validateAtlas("atlas/schemas/event-log.json", log)).toEqual([]);
    expect(compareRegisters(quote, log).map(({ held }) => held)).toEqual([true, true, true, true]);
  });

  it("recomputes the digests that a real guest stated", () => {
    expect(compareDigests(read("quote-report").log).map(({ held }) => held)).toEqual(Array(8).fill(true));
  });

  it("notices a change to any runtime entry's type, name or payload", () => {
    const { quote, log } = read("quote-report");
    for (const entry of log.filter(({ imr }) => imr === 3)) {
      for (const change of [{ event_type: 4 }, { event: "x" }, { event_payload: `${entry.event_payload}00` }]) {
        const changed = log.map((other) => (other === entry ? { ...entry, ...change } : other));
        expect(compareRegisters(quote, changed).map(({ held }) => held)).toEqual([true, true, true, false]);
      }
    }
  });
});

it("binds the nonce first and the exporter value second", () => {
  expect(boundReportData(Buffer.alloc(32, 1), Buffer.alloc(32, 2)).toString("hex")).toMatch(/^fc921a960a986728/);
});

it("leaves a register without entries at zero, and pads a short digest", () => {
  const entry = { imr: 1, event_type: 4, digest: "ab", event: "", event_payload: "" };
  expect(replay([entry], 0)).toEqual(Buffer.alloc(48));
  expect(replay([entry], 1)).toEqual(replay([{ ...entry, digest: "ab".padEnd(96, "0") }], 1));
});

it("finds an entry however its measured bytes are split into name and payload", () => {
  const [whole, shifted] = [runtimeEntry("compose-hash", "a:b"), runtimeEntry("compose-hash:a", "b")];
  expect(runtimeDigest(shifted)).toBe(runtimeDigest(whole));
  expect(payloadsOf([shifted], "compose-hash").map(String)).toEqual(["a:b"]);
  expect(payloadsOf([{ ...whole, imr: 2 }, runtimeEntry("compose-hash-2", "a")], "compose-hash")).toEqual([]);
});
