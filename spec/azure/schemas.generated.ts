// Generated from schemas/ by `pnpm generate`. Do not edit.

import attestReplySchema from "./schemas/attest-reply.json" with { type: "json" };
import attestRequestSchema from "./schemas/attest-request.json" with { type: "json" };
import errorSchema from "./schemas/error.json" with { type: "json" };
import evidenceFileSchema from "./schemas/evidence-file.json" with { type: "json" };
import keyBundleSchema from "./schemas/key-bundle.json" with { type: "json" };
import keyRequestSchema from "./schemas/key-request.json" with { type: "json" };
import openidMetadataSchema from "./schemas/openid-metadata.json" with { type: "json" };
import releasePolicySchema from "./schemas/release-policy.json" with { type: "json" };
import releaseReplySchema from "./schemas/release-reply.json" with { type: "json" };
import releaseRequestSchema from "./schemas/release-request.json" with { type: "json" };
import signingKeysSchema from "./schemas/signing-keys.json" with { type: "json" };
import tokenClaimsSchema from "./schemas/token-claims.json" with { type: "json" };

export const AZURE_SCHEMAS: Readonly<
  Record<
    | "azure/schemas/attest-reply.json"
    | "azure/schemas/attest-request.json"
    | "azure/schemas/error.json"
    | "azure/schemas/evidence-file.json"
    | "azure/schemas/key-bundle.json"
    | "azure/schemas/key-request.json"
    | "azure/schemas/openid-metadata.json"
    | "azure/schemas/release-policy.json"
    | "azure/schemas/release-reply.json"
    | "azure/schemas/release-request.json"
    | "azure/schemas/signing-keys.json"
    | "azure/schemas/token-claims.json",
    object
  >
> = {
  "azure/schemas/attest-reply.json": attestReplySchema,
  "azure/schemas/attest-request.json": attestRequestSchema,
  "azure/schemas/error.json": errorSchema,
  "azure/schemas/evidence-file.json": evidenceFileSchema,
  "azure/schemas/key-bundle.json": keyBundleSchema,
  "azure/schemas/key-request.json": keyRequestSchema,
  "azure/schemas/openid-metadata.json": openidMetadataSchema,
  "azure/schemas/release-policy.json": releasePolicySchema,
  "azure/schemas/release-reply.json": releaseReplySchema,
  "azure/schemas/release-request.json": releaseRequestSchema,
  "azure/schemas/signing-keys.json": signingKeysSchema,
  "azure/schemas/token-claims.json": tokenClaimsSchema,
};
