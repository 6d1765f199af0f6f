// Generated from schemas/ by `pnpm generate`. Do not edit.

import scenarioSchema from "./schemas/scenario.json" with { type: "json" };
import scenarioListSchema from "./schemas/scenario-list.json" with { type: "json" };

export const SCENARIOS_SCHEMAS: Readonly<
  Record<"scenarios/schemas/scenario-list.json" | "scenarios/schemas/scenario.json", object>
> = {
  "scenarios/schemas/scenario-list.json": scenarioListSchema,
  "scenarios/schemas/scenario.json": scenarioSchema,
};
