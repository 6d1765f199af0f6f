// Generated from schemas/ by `pnpm generate`. Do not edit.

import attestationConfigSchema from "./schemas/attestation-config.json" with { type: "json" };
import attestationRequestSchema from "./schemas/attestation-request.json" with { type: "json" };
import configSchema from "./schemas/config.json" with { type: "json" };
import errorSchema from "./schemas/error.json" with { type: "json" };
import evidenceSchema from "./schemas/evidence.json" with { type: "json" };
import keyConfigReplySchema from "./schemas/key-config-reply.json" with { type: "json" };

export const TNG_SCHEMAS: Readonly<
  Record<
    | "tng/schemas/attestation-config.json"
    | "tng/schemas/attestation-request.json"
    | "tng/schemas/config.json"
    | "tng/schemas/error.json"
    | "tng/schemas/evidence.json"
    | "tng/schemas/key-config-reply.json",
    object
  >
> = {
  "tng/schemas/attestation-config.json": attestationConfigSchema,
  "tng/schemas/attestation-request.json": attestationRequestSchema,
  "tng/schemas/config.json": configSchema,
  "tng/schemas/error.json": errorSchema,
  "tng/schemas/evidence.json": evidenceSchema,
  "tng/schemas/key-config-reply.json": keyConfigReplySchema,
};
