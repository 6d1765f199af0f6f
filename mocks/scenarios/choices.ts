import { NAMED_SCENARIOS, type ScenarioName } from "../../fixtures/scenarios.ts";
import { isPromise } from "../../spec/options.ts";
import type { Scenario } from "../../spec/scenarios/types.generated.ts";
import { scenarioProblems } from "../../spec/scenarios/validate.ts";
import { pickById, UsageError } from "../../spec/usage-error.ts";
import { explainProblem } from "../../spec/validator.ts";

/** A scenario, or the name of a built-in one. */
export type ScenarioChoice = Scenario | ScenarioName;

const JSON_KINDS = ["Object", "Array", "String", "Number", "Boolean", "Null", "Undefined"];
const NAMED = Object.entries(NAMED_SCENARIOS).map(([id, scenario]) => ({ id, scenario }));

/** Checked copies, so that changing the originals later changes no mock. */
export function chosenScenarios(choices: readonly (Scenario | string)[]): Scenario[] {
  if (isPromise(choices)) throw new UsageError("The scenarios are a promise. Put await before it.");
  if (!Array.isArray(choices)) throw new UsageError("Scenarios must come as a list. Put [ ] around yours.");
  return choices.map((choice, index) => {
    const place = `scenario ${index + 1}`;
    if (typeof choice === "string") return copyOf(named(choice), place);
    if (Array.isArray(choice)) throw new UsageError(`${place} is a list. Spread it into the outer one.`);
    const copy = copyOf(choice, place);
    const problems = scenarioProblems(copy).map((problem) => `${place}: ${explainProblem(problem)}`);
    if (problems.length > 0) throw new UsageError(problems.join("\n"));
    return copy;
  });
}

function named(name: string): Scenario {
  if (/[./\\]/.test(name)) {
    throw new UsageError(`${JSON.stringify(name)} looks like a file. Pass what it holds, as readScenarios() gives it.`);
  }
  return pickById("scenario", name, NAMED).scenario;
}

// To a schema, a RegExp or a promise is an empty object, which would match every request.
function copyOf(scenario: Scenario, place: string): Scenario {
  const plain = (key: string, value: unknown): unknown => {
    const kind = Object.prototype.toString.call(value).slice("[object ".length, -1);
    if (JSON_KINDS.includes(kind)) return value;
    const advice = kind === "Promise" ? "Await it." : "A scenario holds only JSON values.";
    throw new UsageError(`${place}${key && `: "${key}"`} is a ${kind}. ${advice}`);
  };
  return JSON.parse(JSON.stringify(scenario ?? null, plain));
}
