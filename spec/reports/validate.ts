import { validatorFor } from "../validator.ts";
import { REPORTS_SCHEMAS } from "./schemas.generated.ts";

export const validateReports = validatorFor(REPORTS_SCHEMAS);
