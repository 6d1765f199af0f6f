// Generated from schemas/ by `pnpm generate`. Do not edit.

import attestationSchema from "./schemas/attestation.json" with { type: "json" };
import eventLogSchema from "./schemas/event-log.json" with { type: "json" };
import policySchema from "./schemas/policy.json" with { type: "json" };
import quoteReplySchema from "./schemas/quote-reply.json" with { type: "json" };
import quoteRequestSchema from "./schemas/quote-request.json" with { type: "json" };

export const ATLAS_SCHEMAS: Readonly<
  Record<
    | "atlas/schemas/attestation.json"
    | "atlas/schemas/event-log.json"
    | "atlas/schemas/policy.json"
    | "atlas/schemas/quote-reply.json"
    | "atlas/schemas/quote-request.json",
    object
  >
> = {
  "atlas/schemas/attestation.json": attestationSchema,
  "atlas/schemas/event-log.json": eventLogSchema,
  "atlas/schemas/policy.json": policySchema,
  "atlas/schemas/quote-reply.json": quoteReplySchema,
  "atlas/schemas/quote-request.json": quoteRequestSchema,
};
