import type { SuiteEntry } from "../suite.ts";

export const CORE: SuiteEntry = {
  id: "core",
  summary: "What an OpenAI-compatible server owes: schemas, streams, function calls, errors",
  load: async () => (await import("./suite.ts")).CORE_SUITE,
};
