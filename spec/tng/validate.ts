import { validatorFor } from "../validator.ts";
import { TNG_SCHEMAS } from "./schemas.generated.ts";

export const validateTng = validatorFor(TNG_SCHEMAS);
