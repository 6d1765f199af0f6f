// Generated from schemas/ by `pnpm generate`. Do not edit.

import scenarioSchema from "./schemas/scenario.json" with { type: "json" };

export const SCENARIOS_SCHEMAS: Readonly<Record<"scenarios/schemas/scenario.json", object>> = {
  "scenarios/schemas/scenario.json": scenarioSchema,
};
