import type { SuiteEntry } from "../suite.ts";

export const WEB_SEARCH: SuiteEntry = {
  id: "web-search",
  summary: "Tinfoil's web search: citations, progress, safeguards, usage, privacy",
  options: [
    { flag: "--other-key-env <name>", description: "web-search, wired: the variable that holds a second caller's key" },
  ],
  alsoAimsAt: ["core"],
  load: async () => (await import("./suite.ts")).WEB_SEARCH_SUITE,
};
