import { validatorFor } from "../validator.ts";
import { WEB_SEARCH_SCHEMAS } from "./schemas.generated.ts";

export const validateWebSearch = validatorFor(WEB_SEARCH_SCHEMAS);
