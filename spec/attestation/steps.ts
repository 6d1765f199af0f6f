import type { RequirementId } from "../catalogue.ts";

/** The requirement that fails with each step of verifying hardware evidence. */
export const REQUIREMENT_OF_STEP: Readonly<Record<string, RequirementId>> = {
  format: "attestation/document/format",
  chain: "attestation/evidence/chain",
  collateral: "attestation/evidence/chain",
  "quoting-enclave": "attestation/evidence/chain",
  validity: "attestation/evidence/validity",
  revocation: "attestation/evidence/not-revoked",
  signature: "attestation/evidence/signature",
  tcb: "attestation/evidence/tcb",
  debug: "attestation/evidence/no-debug",
  attributes: "attestation/evidence/policy",
};
