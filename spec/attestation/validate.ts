import { validatorFor } from "../validator.ts";
import { ATTESTATION_SCHEMAS } from "./schemas.generated.ts";

export const validateAttestation = validatorFor(ATTESTATION_SCHEMAS);
