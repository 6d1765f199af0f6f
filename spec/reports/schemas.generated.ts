// Generated from schemas/ by `pnpm generate`. Do not edit.

import reportSchema from "./schemas/report.json" with { type: "json" };

export const REPORTS_SCHEMAS: Readonly<Record<"reports/schemas/report.json", object>> = {
  "reports/schemas/report.json": reportSchema,
};
