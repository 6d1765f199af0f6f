// Generated from schemas/ by `pnpm generate`. Do not edit.

import harSchema from "./schemas/har.json" with { type: "json" };

export const RECORDINGS_SCHEMAS: Readonly<Record<"recordings/schemas/har.json", object>> = {
  "recordings/schemas/har.json": harSchema,
};
