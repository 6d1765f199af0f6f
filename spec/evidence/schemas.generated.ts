// Generated from schemas/ by `pnpm generate`. Do not edit.

import intelCollateralSchema from "./schemas/intel-collateral.json" with { type: "json" };
import qeIdentitySchema from "./schemas/qe-identity.json" with { type: "json" };
import tcbInfoSchema from "./schemas/tcb-info.json" with { type: "json" };

export const EVIDENCE_SCHEMAS: Readonly<
  Record<
    "evidence/schemas/intel-collateral.json" | "evidence/schemas/qe-identity.json" | "evidence/schemas/tcb-info.json",
    object
  >
> = {
  "evidence/schemas/intel-collateral.json": intelCollateralSchema,
  "evidence/schemas/qe-identity.json": qeIdentitySchema,
  "evidence/schemas/tcb-info.json": tcbInfoSchema,
};
