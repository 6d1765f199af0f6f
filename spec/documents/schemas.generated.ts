// Generated from schemas/ by `pnpm generate`. Do not edit.

import conversionSchema from "./schemas/conversion.json" with { type: "json" };
import conversionErrorSchema from "./schemas/conversion-error.json" with { type: "json" };
import fileInputSchema from "./schemas/file-input.json" with { type: "json" };
import healthSchema from "./schemas/health.json" with { type: "json" };

export const DOCUMENTS_SCHEMAS: Readonly<
  Record<
    | "documents/schemas/conversion-error.json"
    | "documents/schemas/conversion.json"
    | "documents/schemas/file-input.json"
    | "documents/schemas/health.json",
    object
  >
> = {
  "documents/schemas/conversion-error.json": conversionErrorSchema,
  "documents/schemas/conversion.json": conversionSchema,
  "documents/schemas/file-input.json": fileInputSchema,
  "documents/schemas/health.json": healthSchema,
};
