import type { SuiteEntry } from "../suite.ts";

export const DOCUMENTS: SuiteEntry = {
  id: "documents",
  summary: "File conversion, and attachments on both chat APIs",
  options: [{ flag: "--heavy", description: "documents: also test the size limits, which uploads about 170 MB" }],
  thorough: { heavy: true },
  load: async () => (await import("./suite.ts")).SUITE,
};
