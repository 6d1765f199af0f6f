import { NAMED_SCENARIOS, type ScenarioName } from "../../fixtures/scenarios.ts";
import type { Scenario } from "../../spec/scenarios/types.generated.ts";
import { scenarioProblems } from "../../spec/scenarios/validate.ts";
import { pickById, UsageError } from "../../spec/usage-error.ts";
import { explainProblem } from "../../spec/validator.ts";

/** A scenario, or the name of a built-in one. */
export type ScenarioChoice = Scenario | ScenarioName;

const NAMED = Object.entries(NAMED_SCENARIOS).map(([id, scenario]) => ({ id, scenario }));

/** Checked copies, so that changing the originals later changes no mock. */
export function chosenScenarios(choices: readonly (Scenario | string)[]): Scenario[] {
  if (!Array.isArray(choices)) throw new UsageError("Scenarios must come as a list. Put [ ] around yours.");
  return choices.map((choice, index) => {
    if (typeof choice === "string") return copyOf(named(choice));
    if (Array.isArray(choice)) throw new UsageError(`scenario ${index + 1} is a list. Spread it into the outer one.`);
    const problems = scenarioProblems(choice).map((problem) => `scenario ${index + 1}: ${explainProblem(problem)}`);
    if (problems.length > 0) throw new UsageError(problems.join("\n"));
    return copyOf(choice);
  });
}

function named(name: string): Scenario {
  if (/[./\\]/.test(name)) {
    throw new UsageError(`${JSON.stringify(name)} looks like a file. Pass what it holds, as readScenarios() gives it.`);
  }
  return pickById("scenario", name, NAMED).scenario;
}

function copyOf(scenario: Scenario): Scenario {
  return JSON.parse(JSON.stringify(scenario));
}
