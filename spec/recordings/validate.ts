import { validatorFor } from "../validator.ts";
import { RECORDINGS_SCHEMAS } from "./schemas.generated.ts";

export const validateRecording = validatorFor(RECORDINGS_SCHEMAS);
