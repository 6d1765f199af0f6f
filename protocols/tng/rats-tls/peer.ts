import type { X509Certificate } from "node:crypto";
import { describeError } from "../../../spec/usage-error.ts";
import type { Credential, Model } from "../evidence.ts";
import { type Step, step } from "../step.ts";
import { issuedBy } from "../token.ts";
import { judgeCredential, type Verifier } from "../verifier.ts";
import { keyBinding, readCredential } from "./certificate.ts";

/** Judges the certificate of either end. Without `model`, evidence and a token are both taken. */
export async function judgeCertificate(
  certificate: X509Certificate | undefined,
  verifier: Verifier,
  model?: Model,
): Promise<Step[]> {
  const wanted = `a certificate with ${model ?? "evidence or a token"} in extension 2.23.133.5.4.9`;
  if (!certificate) return [step("attested", wanted, "no certificate")];
  const unsigned = !issuedBy(certificate, certificate) && "another issuer, or a signature that does not hold";
  const selfSigned = step("self-signed", "a certificate signed by its own key", unsigned);
  let credential: Credential | undefined;
  try {
    credential = readCredential(certificate.raw);
  } catch (error) {
    return [selfSigned, step("attested", wanted, describeError(error))];
  }
  if (!credential || (model && credential.model !== model)) {
    return [selfSigned, step("attested", wanted, credential?.model ?? "no such extension")];
  }
  const judged = await judgeCredential(credential, keyBinding(certificate.publicKey), verifier);
  return [selfSigned, step("attested", wanted, false), ...judged];
}
