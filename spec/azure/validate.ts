import { validatorFor } from "../validator.ts";
import { AZURE_SCHEMAS } from "./schemas.generated.ts";

export const validateAzure = validatorFor(AZURE_SCHEMAS);
