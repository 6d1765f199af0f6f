import { createPublicKey, type JsonWebKey, type KeyObject, type X509Certificate } from "node:crypto";
import { compactVerify } from "jose";
import { describeError } from "../../spec/usage-error.ts";
import { certificateFromDer } from "../der-certificate.ts";
import { asList, asObject, asObjects, asText, isObject, type JsonObject, parseJson } from "../json.ts";
import { holdsMembers } from "./evidence.ts";
import { type Step, step } from "./step.ts";

export const EAR_PROFILE = "tag:github.com,2024:confidential-containers/Trustee";
export const ANNOTATED_EVIDENCE = "ear.veraison.annotated-evidence";

const CLIENT_AUTH = "1.3.6.1.5.5.7.3.2";
const LEEWAY_SECONDS = 60;
const FORM = "a JWT whose header holds its key as `jwk` with an `alg`, with no `aud`, in Trustee's EAR or simple form";

interface TokenRules {
  /** DER certificates, any of which may vouch for the signer. */
  readonly anchors: readonly Uint8Array[];
  readonly policyIds: readonly string[];
  /** Milliseconds since the epoch. */
  readonly now: number;
}

/** Judges an Attestation Service's token as TNG does. `binding` is what its runtime data must hold. */
export async function judgeToken(token: string, binding: JsonObject, rules: TokenRules): Promise<Step[]> {
  const [header, claims] = token.split(".", 2).map((part) => parseJson(Buffer.from(part, "base64url").toString()));
  if (!/^[\w-]+\.[\w-]+\.[\w-]*$/.test(token) || !isObject(header) || !isObject(claims)) {
    return [step("token-form", FORM, "text that is not a JWT")];
  }
  const jwk = asObject(header.jwk);
  const key = publicKeyOf(jwk);
  if (!key || typeof jwk.alg !== "string") return [step("token-form", FORM, `the header keys ${keysOf(header, jwk)}`)];
  const ear = "eat_profile" in claims;
  const data = ear
    ? asObject(asObject(asObject(claims.submods).cpu0)[ANNOTATED_EVIDENCE]).runtime_data_claims
    : asObject(claims.customized_claims).runtime_data;
  const bound = holdsMembers(data, binding);
  return [
    step("token-form", FORM, formProblem(claims)),
    step("token-signature", "a signature by the key in the header", await signatureProblem(token, key, jwk.alg)),
    step("token-signer", "a `jwk.x5c` chain from that key to a trusted certificate", signerProblem(jwk, key, rules)),
    step("token-in-date", "an integer `exp` ahead and no `nbf` ahead", timeProblem(claims, rules.now / 1000)),
    step("token-binding", `runtime data with ${JSON.stringify(binding)}`, !bound && JSON.stringify(data ?? null)),
    step(
      "token-policy",
      `an affirming result under the policy ${rules.policyIds.join(", ")}`,
      policyProblem(ear ? earResults(claims) : simpleResults(claims), rules.policyIds),
    ),
  ];
}

/** When a token that passed runs out, in milliseconds since the epoch. */
export function expiryOf(token: string): number {
  return Number(asObject(parseJson(Buffer.from(token.split(".")[1] ?? "", "base64url").toString())).exp) * 1000;
}

function keysOf(header: JsonObject, jwk: JsonObject): string {
  return [...Object.keys(header), ...Object.keys(jwk).map((name) => `jwk.${name}`)].join(", ");
}

function publicKeyOf(jwk: JsonObject): KeyObject | undefined {
  if (jwk.kty !== "EC" && jwk.kty !== "RSA") return undefined;
  try {
    return createPublicKey({ key: jwk as JsonWebKey, format: "jwk" });
  } catch {
    return undefined;
  }
}

function formProblem(claims: JsonObject): string | undefined {
  if (claims.aud !== undefined && claims.aud !== null) return "an `aud` claim";
  if (!("eat_profile" in claims)) return undefined;
  if (claims.eat_profile !== EAR_PROFILE) return `the profile ${JSON.stringify(claims.eat_profile)}`;
  const modules = Object.values(asObject(claims.submods)).map(asObject);
  return modules.every((module) => "ear.trustworthiness-vector" in module) ? undefined : "no trustworthiness vector";
}

async function signatureProblem(token: string, key: KeyObject, algorithm: string): Promise<string | undefined> {
  try {
    await compactVerify(token, key, { algorithms: [algorithm] });
    return undefined;
  } catch (error) {
    return describeError(error);
  }
}

function signerProblem(jwk: JsonObject, key: KeyObject, { anchors, now }: TokenRules): string | undefined {
  let chain: X509Certificate[];
  try {
    // Node reads both alphabets, as TNG does: Trustee writes base64url, though RFC 7517 asks for base64.
    chain = asList(jwk.x5c).map((entry) => certificateFromDer(Buffer.from(asText(entry), "base64")));
  } catch {
    return "an entry that is not a certificate";
  }
  const [leaf, ...others] = chain;
  if (!leaf) return "no chain";
  if (!leaf.publicKey.equals(key)) return "a first certificate for another key";
  if (leaf.ca) return "a first certificate that is an authority's";
  if (leaf.keyUsage && !leaf.keyUsage.includes(CLIENT_AUTH)) return "a first certificate not meant for clientAuth";
  const trusted = anchors.map(certificateFromDer);
  const issuers = new Set(others.filter(({ ca }) => ca));
  for (let certificate = leaf; ; ) {
    const { subject, validFrom, validTo } = certificate;
    const name = JSON.stringify(subject ?? "");
    if (now < Date.parse(validFrom) || now > Date.parse(validTo)) return `${name}, valid ${validFrom} to ${validTo}`;
    if (trusted.some((anchor) => issuedBy(certificate, anchor))) return undefined;
    const issuer = [...issuers].find((candidate) => issuedBy(certificate, candidate));
    if (!issuer) return `a chain that ends at ${name}, which nothing trusted has signed`;
    issuers.delete(issuer);
    certificate = issuer;
  }
}

export function issuedBy(certificate: X509Certificate, issuer: X509Certificate): boolean {
  return certificate.issuer === issuer.subject && certificate.verify(issuer.publicKey);
}

function timeProblem({ exp, nbf = 0 }: JsonObject, now: number): string | undefined {
  const inDate = Number.isInteger(exp) && Number(exp) >= now - LEEWAY_SECONDS && Number(nbf) <= now + LEEWAY_SECONDS;
  return inDate ? undefined : `exp ${JSON.stringify(exp)} and nbf ${JSON.stringify(nbf)} at ${Math.floor(now)}`;
}

/** The policies that a token says were met, or why it says none. */
type Results = { readonly met: readonly unknown[] } | { readonly problem: string };

function earResults(claims: JsonObject): Results {
  const modules = Object.entries(asObject(claims.submods)).map(([name, module]) => ({ name, of: asObject(module) }));
  const doubted = modules.find(({ of }) => of["ear.status"] !== "affirming");
  if (doubted) return { problem: `the status ${JSON.stringify(doubted.of["ear.status"])} for ${doubted.name}` };
  const met = [...new Set(modules.map(({ of }) => of["ear.appraisal-policy-id"]))];
  return met.length === 1 ? { met } : { problem: `the policies ${JSON.stringify(met)}, where EAR has one` };
}

function simpleResults(claims: JsonObject): Results {
  return { met: asObjects(claims["evaluation-reports"]).map((report) => report["policy-id"]) };
}

function policyProblem(results: Results, wanted: readonly string[]): string | undefined {
  if ("problem" in results) return results.problem;
  return wanted.every((id) => results.met.includes(id)) ? undefined : `the policies ${JSON.stringify(results.met)}`;
}
