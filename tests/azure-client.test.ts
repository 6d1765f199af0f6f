import { expect, test } from "vitest";
import { gradeClient } from "../runner/client/run.ts";

async function statusesOf(example, ...cases) {
  const only = cases.map((name) => `client/azure/${name}`);
  const { results } = await gradeClient({
    command: [process.execPath, `examples/clients/${example}`],
    protocols: ["azure"],
    only,
  });
  return Object.fromEntries(results.map(({ id, status }) => [id.replace("client/azure/", ""), status]));
}

test("the example client takes a good token and refuses a bad one", async () => {
  const cases = ["accepts-honest", "refuses-token-self-signed", "refuses-token-wrong-measurement"];
  expect(await statusesOf("azure.mjs", ...cases)).toEqual(Object.fromEntries(cases.map((name) => [name, "pass"])));
});

test("a client that checks no token fails", async () => {
  expect(await statusesOf("never-verifies.mjs", "accepts-honest", "refuses-token-expired")).toEqual({
    "accepts-honest": "pass",
    "refuses-token-expired": "fail",
  });
});
