import { afterAll, expect, test } from "vitest";
import { checkTngConfig, createMockTng } from "../../entries/tng.ts";
import { realTngStarts } from "../support/tng.ts";
import { tngConfigCases } from "../support/tng-configs.ts";

const mock = await createMockTng();
afterAll(() => mock.close());

test.for(tngConfigCases(mock.servicesUrl))("the real TNG agrees: $says", async ({ config }) => {
  const refused = checkTngConfig(JSON.stringify(config)).some(({ severity }) => severity === "error");
  expect(await realTngStarts(config)).toBe(!refused);
});
