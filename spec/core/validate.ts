import { validatorFor } from "../validator.ts";
import { CORE_SCHEMAS } from "./schemas.generated.ts";

export const validateCore = validatorFor(CORE_SCHEMAS);
