import { type SchemaProblem, validatorFor } from "../validator.ts";
import { SCENARIOS_SCHEMAS } from "./schemas.generated.ts";

const validate = validatorFor(SCENARIOS_SCHEMAS);

/** What is wrong with a scenario, or with a list of them. */
export function scenarioProblems(value: unknown): SchemaProblem[] {
  return validate(`scenarios/schemas/${Array.isArray(value) ? "scenario-list" : "scenario"}.json`, value);
}
