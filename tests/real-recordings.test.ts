import { readdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { runConformance } from "../runner/run.ts";
import { idsWith } from "./support/targets.ts";

// Replies of other people's servers. docs/real-implementations.md says how each failure was confirmed.
const folder = fileURLToPath(new URL("../fixtures/recordings/", import.meta.url));
const expectations = readdirSync(folder).filter((name) => name.endsWith(".expected.json"));
const expectedIn = (name) => JSON.parse(readFileSync(folder + name, "utf8"));

test.each(expectations)("%s", async (name) => {
  const { profile, fail, pass } = expectedIn(name);
  const report = await runConformance({ replay: folder + name.replace(".expected.json", ".har"), profile });
  expect(idsWith(report, "fail")).toEqual(fail);
  expect(idsWith(report, "pass")).toEqual(expect.arrayContaining(pass));
});

test("as-built fails what the recorded router fails", async () => {
  const { fail, pass } = expectedIn("tinfoil-router.expected.json");
  const report = await runConformance({
    suites: ["core", "web-search"],
    faults: ["as-built"],
    wired: true,
    seed: 1,
    shrink: false,
  });
  expect(idsWith(report, "fail")).toEqual(expect.arrayContaining(fail));
  expect(idsWith(report, "fail").filter((id) => pass.includes(id))).toEqual([]);
});
