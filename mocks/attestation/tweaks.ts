import type { AreaTweaks } from "../tweak.ts";
import { BINDING_FAULTS } from "./faults/binding.ts";
import { EHBP_FAULTS } from "./faults/ehbp.ts";
import { EVIDENCE_FAULTS } from "./faults/evidence.ts";
import { ATTESTATION_QUIRKS } from "./faults/quirks.ts";
import { RELEASE_FAULTS } from "./faults/release.ts";

export const ATTESTATION_TWEAKS: AreaTweaks = {
  tweaks: [...EVIDENCE_FAULTS, ...BINDING_FAULTS, ...RELEASE_FAULTS, ...EHBP_FAULTS, ...ATTESTATION_QUIRKS],
  suites: ["attestation"],
};
