import type { JournalEntry } from "./core/journal.ts";
import type { Enclave } from "./enclave.ts";
import { AREA_TWEAKS } from "./platform.ts";
import { chosenScenarios, type ScenarioChoice } from "./scenarios/choices.ts";
import { selectTweaks, type TweakChoice, type TweakChoices } from "./selection.ts";

/** What a test may change or read while a mock runs. A change that is refused changes nothing. */
export interface MockControls {
  /** Replaces the scenarios. The first that matches a request plays. */
  setScenarios(scenarios: readonly ScenarioChoice[]): void;
  /** Replaces the faults and outages, and counts replies from 1 again. */
  setFaults(faults: readonly TweakChoice[]): void;
  /** Replaces the quirks, and counts replies from 1 again. */
  setQuirks(quirks: readonly TweakChoice[]): void;
  /** A copy of the latest 500 requests to Chat Completions and Responses, oldest first. */
  journal(): JournalEntry[];
  /** Goes back to the scenarios, faults and quirks that the mock began with, and forgets all requests. */
  reset(): void;
}

export interface Beginning extends TweakChoices {
  readonly scenarios: Enclave["inference"]["scenarios"];
}

/** The controls of an enclave that was set up with `beginning`. */
export function controlsOf({ context, inference }: Enclave, beginning: Beginning): MockControls {
  let chosen: TweakChoices = beginning;
  const choose = (choices: TweakChoices): void => {
    context.switchboard.set(selectTweaks(choices, AREA_TWEAKS));
    chosen = choices;
  };
  return {
    setScenarios(scenarios) {
      inference.scenarios = chosenScenarios(scenarios);
    },
    setFaults: (faults) => choose({ ...chosen, faults }),
    setQuirks: (quirks) => choose({ ...chosen, quirks }),
    // Through JSON, as the control API gives it, and so that no test can change what mocks share.
    journal: () => JSON.parse(JSON.stringify(inference.journal())),
    reset() {
      choose(beginning);
      inference.scenarios = beginning.scenarios;
      inference.forget();
    },
  };
}
