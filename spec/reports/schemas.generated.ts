// Generated from schemas/ by `pnpm generate`. Do not edit.

import baselineSchema from "./schemas/baseline.json" with { type: "json" };
import reportSchema from "./schemas/report.json" with { type: "json" };

export const REPORTS_SCHEMAS: Readonly<
  Record<"reports/schemas/baseline.json" | "reports/schemas/report.json", object>
> = {
  "reports/schemas/baseline.json": baselineSchema,
  "reports/schemas/report.json": reportSchema,
};
