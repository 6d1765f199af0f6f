export { amdAuthorities, type MintedSnpReport, mintSnpReport, type SnpReportOptions } from "../mocks/evidence/amd.ts";
export { type CollateralServer, serveCollateral } from "../mocks/evidence/collateral-server.ts";
export {
  intelCollateral,
  intelRoot,
  mintSgxQuote,
  mintTdxQuote,
  type SgxQuoteOptions,
  type TdxQuoteOptions,
} from "../mocks/evidence/intel.ts";
export { type TestPki, testPki } from "../mocks/evidence/pki.ts";
export { SPOILS, type Spoil, type SpoilId } from "../mocks/evidence/spoils.ts";
export type { EvidencePolicy } from "../protocols/evidence/policy.ts";
export {
  type Evidence,
  type EvidenceKind,
  Rejection,
  type RejectionCode,
  type Step,
  type Verdict,
} from "../protocols/evidence/verdict.ts";
export { type Collateral, parseEvidence, type VerifyOptions, verifyEvidence } from "../protocols/evidence/verify.ts";
