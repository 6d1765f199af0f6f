import { ATLS_OPTIONS } from "../../protocols/atlas/options.ts";
import { EVIDENCE_OPTIONS } from "../../protocols/evidence/options.ts";
import type { SuiteEntry } from "../suite.ts";

export const ATLAS: SuiteEntry = {
  id: "atlas",
  summary: "Atlas's attested TLS: channel binding, the quote, the event log and the policy",
  options: [...ATLS_OPTIONS, ...EVIDENCE_OPTIONS],
  load: async () => (await import("./suite.ts")).ATLAS_SUITE,
};
