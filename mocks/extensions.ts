import { ATTESTATION_EXTENSION, EHBP_EXTENSION } from "./attestation/extensions.ts";
import { CONVERT_EXTENSION, HEALTH_EXTENSION } from "./documents/extension.ts";
import type { Extension } from "./service.ts";

/** The first in the list sees a request first. */
export const EXTENSIONS: readonly Extension[] = [
  // One line an extension.
  EHBP_EXTENSION,
  ATTESTATION_EXTENSION,
  CONVERT_EXTENSION,
  HEALTH_EXTENSION,
];
