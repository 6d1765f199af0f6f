import {
  BUNDLE_PATH,
  CERTIFICATE_PATH,
  DOCUMENT_PATH,
  ENCAPSULATED_KEY_HEADER,
  HPKE_KEYS_PATH,
} from "../../protocols/attestation/names.ts";
import type { Extension } from "../service.ts";

const PATHS = new Set([DOCUMENT_PATH, CERTIFICATE_PATH, HPKE_KEYS_PATH, BUNDLE_PATH]);

/** Must come first, since it wraps every other route. */
export const EHBP_EXTENSION: Extension = {
  claims: ({ headers }) => headers[ENCAPSULATED_KEY_HEADER] !== undefined,
  public: true,
  load: async (context) => (await import("./routes.ts")).sealedRequests(context),
};

export const ATTESTATION_EXTENSION: Extension = {
  claims: ({ path }) => PATHS.has(path),
  public: true,
  load: async (context) => (await import("./routes.ts")).attestationRoutes(context),
};
