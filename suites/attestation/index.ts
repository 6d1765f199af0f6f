import { ATTESTATION_OPTIONS } from "../../protocols/attestation/options.ts";
import type { SuiteEntry } from "../suite.ts";

export const ATTESTATION: SuiteEntry = {
  id: "attestation",
  summary: "A Tinfoil enclave's evidence, keys, signed release and encrypted bodies",
  options: ATTESTATION_OPTIONS,
  load: async () => (await import("./suite.ts")).ATTESTATION_SUITE,
};
