import { readDataFile } from "../../protocols/data-file.ts";
import { SCENARIOS_SCHEMAS } from "../../spec/scenarios/schemas.generated.ts";
import type { Scenario } from "../../spec/scenarios/types.generated.ts";
import { validatorFor } from "../../spec/validator.ts";

const validate = validatorFor(SCENARIOS_SCHEMAS);

export function readScenarioFile(path: string): Scenario {
  return readDataFile(path, (value) => validate("scenarios/schemas/scenario.json", value));
}
