import type { Scenario, ScenarioMatch } from "../../spec/scenarios/types.generated.ts";
import { type Ask, promptOf } from "./ask.ts";

/** The conditions of a match that a request does not meet. */
function unmet({ api, stream, model, prompt, promptPattern }: ScenarioMatch, ask: Ask): string[] {
  const said = promptOf(ask.chat.messages);
  return [
    api !== undefined && api !== ask.api && "api",
    stream !== undefined && stream !== ask.stream && "stream",
    model !== undefined && model !== ask.chat.model && "model",
    prompt !== undefined && !said.toLowerCase().includes(prompt.toLowerCase()) && "prompt",
    promptPattern !== undefined && !new RegExp(promptPattern).test(said) && "promptPattern",
  ].filter((condition) => condition !== false);
}

/** The first scenario that matches. */
export function matchScenario(scenarios: readonly Scenario[], ask: Ask): Scenario | undefined {
  return scenarios.find(({ match = {} }) => unmet(match, ask).length === 0);
}
