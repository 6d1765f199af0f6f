import fc from "fast-check";
import { expect, test } from "vitest";
import { textOf } from "../bytes.ts";
import { formatUsageMetrics, parseUsageMetrics } from "./usage-metrics.ts";

test("reads counts as numbers and keeps the rest as text", () => {
  expect(parseUsageMetrics("prompt=3, completion=4,total=7,model=a/b=c,cost_usd=0.000000010,new=1")).toEqual({
    metrics: { prompt: 3, completion: 4, total: 7, model: "a/b=c", cost_usd: "0.000000010", new: "1" },
  });
});

test.each([
  ["", "a part is not key=value"],
  ["prompt=1,total=1", "completion is missing"],
  ["prompt=1,prompt=1", "prompt comes twice"],
  ["prompt=-1", "prompt is not a count"],
  ["prompt=1;completion=1;total=2", "prompt is not a count"],
  ["cost_usd=1e-7", "cost_usd is not a plain decimal"],
])("names the problem in %j", (value, problem) => {
  expect(parseUsageMetrics(value)).toEqual({ problem });
});

test("no model name can add a pair or a line", () => {
  fc.assert(
    fc.property(fc.string({ unit: fc.constantFrom(",", "total=9", "\r\n", "é", " ") }), fc.nat(), (model, prompt) => {
      const value = formatUsageMetrics({ prompt, completion: 0, total: prompt, model });
      expect(value).toMatch(/^[\x21-\x7e]+$/);
      expect(parseUsageMetrics(value)).toEqual({
        metrics: { prompt, completion: 0, total: prompt, model: expect.any(String) },
      });
    }),
    { seed: 1 },
  );
});

test("gives counts or a problem for any bytes", () => {
  const fragment = fc.oneof(
    fc.constantFrom("prompt=1,completion=2,total=3", ",", "=", "__proto__=x", "9"),
    fc.uint8Array({ maxLength: 3 }).map(textOf),
  );
  fc.assert(
    fc.property(fc.array(fragment, { maxLength: 6 }), (fragments) => {
      const { problem, metrics } = parseUsageMetrics(fragments.join(""));
      expect(
        problem
          ? typeof problem === "string"
          : [metrics.prompt, metrics.completion, metrics.total].every(Number.isInteger),
      ).toBe(true);
    }),
    { seed: 1, numRuns: 2000 },
  );
});
