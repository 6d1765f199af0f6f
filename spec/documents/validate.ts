import { validatorFor } from "../validator.ts";
import { DOCUMENTS_SCHEMAS } from "./schemas.generated.ts";

export const validateDocuments = validatorFor(DOCUMENTS_SCHEMAS);
