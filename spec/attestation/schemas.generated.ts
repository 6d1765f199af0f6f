// Generated from schemas/ by `pnpm generate`. Do not edit.

import bundleSchema from "./schemas/bundle.json" with { type: "json" };
import certificateSchema from "./schemas/certificate.json" with { type: "json" };
import documentSchema from "./schemas/document.json" with { type: "json" };
import releaseStatementSchema from "./schemas/release-statement.json" with { type: "json" };
import staleKeyProblemSchema from "./schemas/stale-key-problem.json" with { type: "json" };

export const ATTESTATION_SCHEMAS: Readonly<
  Record<
    | "attestation/schemas/bundle.json"
    | "attestation/schemas/certificate.json"
    | "attestation/schemas/document.json"
    | "attestation/schemas/release-statement.json"
    | "attestation/schemas/stale-key-problem.json",
    object
  >
> = {
  "attestation/schemas/bundle.json": bundleSchema,
  "attestation/schemas/certificate.json": certificateSchema,
  "attestation/schemas/document.json": documentSchema,
  "attestation/schemas/release-statement.json": releaseStatementSchema,
  "attestation/schemas/stale-key-problem.json": staleKeyProblemSchema,
};
