import { isDeepStrictEqual } from "node:util";
import { evidenceClaims, HARDWARE_CLAIMS } from "../../protocols/azure/claims.ts";
import { fromBase64 } from "../../protocols/azure/encoding.ts";
import { ATTESTATION_TYPES, type HeldData, heldDataOf, heldJsonOf } from "../../protocols/azure/submission.ts";
import { isSignedBy, signerOf } from "../../protocols/azure/token.ts";
import { asObject, asText } from "../../protocols/json.ts";
import { validateAzure } from "../../spec/azure/validate.ts";
import { type Check, check, expectThat, expectValid, type Finding, type Place, where, words } from "../check.ts";
import { type Issued, issuedTokens, signingKeysOf } from "./attestations.ts";

/** How far the grader's clock and a service's may be apart. */
export const CLOCK_SLACK_SECONDS = 300;

/** The one claim of the hardware that Microsoft's published SGX token lacks. */
const OPTIONAL_CLAIM = "x-ms-sgx-report-data";

// A draft policy is answered with an unsigned token by design.
const signedTokens = where(issuedTokens, ({ request }) => !request.draftPolicyForAttestation);

const claim = (name: string): Place => ({ path: `token claim ${name}` });

function expectClaim({ token }: Issued, name: string, allowed: readonly unknown[]): Finding {
  const seen = token.claims[name];
  const wanted = allowed.map((value) => JSON.stringify(value)).join(" or ");
  return expectThat(allowed.includes(typeof seen === "string" ? seen.toLowerCase() : seen), wanted, seen, claim(name));
}

/** Data that was not sent can fail the rule, but only data that was sent can show that it holds. */
function* expectRepeated({ token }: Issued, name: string, data: HeldData | undefined): Iterable<Finding> {
  const seen = token.claims[name];
  if (data?.isJson) {
    yield expectThat(isDeepStrictEqual(seen, heldJsonOf(data)), "the JSON that was sent", seen, claim(name));
  } else if (!data && Object.keys(asObject(seen)).length > 0) {
    yield expectThat(false, "nothing, as no such data was sent", seen, claim(name));
  }
}

export const TOKEN_CHECKS: readonly Check[] = [
  check("azure/token/signature", signedTokens, async ({ token, provider }, trial) => {
    const keys = signingKeysOf(trial, provider);
    if (!keys) return [];
    const { alg, kid } = token.header;
    if (alg !== "RS256") return [expectThat(false, '"RS256"', alg, { path: "token header alg" })];
    const signer = signerOf(token, keys);
    if (!signer) return [expectThat(false, "a key with a certificate in /certs", kid, { path: "token header kid" })];
    return [
      expectThat(
        await isSignedBy(token, signer),
        "a signature by the key that kid names",
        words("one that does not verify"),
      ),
    ];
  }),

  check("azure/token/key-url", issuedTokens, function* ({ token: { header }, provider }) {
    yield expectThat(header.jku === `${provider}/certs`, `${provider}/certs`, header.jku, { path: "token header jku" });
  }),

  check("azure/token/issuer", issuedTokens, function* ({ token: { claims }, provider }) {
    yield expectThat(asText(claims.iss).replace(/\/$/, "") === provider, provider, claims.iss, claim("iss"));
  }),

  check("azure/token/times", issuedTokens, function* ({ token, exchange }) {
    const { iat, nbf, exp } = token.claims;
    const now = Math.floor((exchange.startedAt + exchange.durationMs) / 1000);
    const near = Math.abs(Number(iat) - now) <= CLOCK_SLACK_SECONDS;
    yield expectThat(near, `within ${CLOCK_SLACK_SECONDS} seconds of ${now}, the time of the reply`, iat, claim("iat"));
    const issued = near ? Math.max(Number(iat), now) : now;
    yield expectThat(Number(nbf) <= issued, `at most ${issued}`, nbf, claim("nbf"));
    yield expectThat(Number(exp) > issued, `later than ${issued}`, exp, claim("exp"));
  }),

  check("azure/token/unique-id", issuedTokens, function* (issued, trial) {
    const { jti } = issued.token.claims;
    const others = issuedTokens(trial).filter((other) => other !== issued);
    if (jti === undefined || others.length === 0) return;
    yield expectThat(
      others.every(({ token }) => token.claims.jti !== jti),
      "an id that no other token has",
      jti,
      claim("jti"),
    );
  }),

  check("azure/token/schema", issuedTokens, function* ({ token: { claims }, type }) {
    const schema = "azure/schemas/token-claims.json";
    yield* expectValid(validateAzure(schema, claims), { path: "token claims" });
    yield* expectValid(validateAzure(`${schema}#/$defs/${ATTESTATION_TYPES[type].kind}`, claims), {
      path: "token claims",
    });
  }),

  check("azure/token/claims-match-evidence", issuedTokens, function* (issued) {
    if (!issued.submitted) return;
    const { evidence } = issued.submitted;
    for (const [name, allowed] of evidenceClaims(evidence)) {
      if (name === HARDWARE_CLAIMS[evidence.kind].debug || (name === OPTIONAL_CLAIM && !(name in issued.token.claims)))
        continue;
      yield expectClaim(issued, name, allowed);
    }
  }),

  // A provider that always says "false" is right about every production enclave, so only a debug one shows the rule.
  check("azure/token/debug-flag", issuedTokens, function* (issued) {
    if (!issued.submitted) return;
    const { kind, debug } = issued.submitted.evidence;
    const finding = expectClaim(issued, HARDWARE_CLAIMS[kind].debug, [debug]);
    if (debug || !finding.held) yield finding;
  }),

  check("azure/token/runtime-data", issuedTokens, function* (issued) {
    const data = heldDataOf(issued.request.runtimeData);
    yield* expectRepeated(issued, "x-ms-runtime", data);
    if (ATTESTATION_TYPES[issued.type].kind !== "sgx" || data?.isJson) return;
    const seen = issued.token.claims["x-ms-sgx-ehd"];
    const same = fromBase64(asText(seen)).equals(data?.bytes ?? Buffer.of());
    if (data || !same) yield expectThat(same, "the bytes that were sent, in base64url", seen, claim("x-ms-sgx-ehd"));
  }),

  check("azure/token/init-time-data", issuedTokens, (issued) =>
    expectRepeated(issued, "x-ms-inittime", heldDataOf(issued.request.initTimeData)),
  ),

  check("azure/token/nonce", issuedTokens, function* ({ request: { nonce }, token: { claims } }) {
    if (typeof nonce !== "string" || nonce === "") return;
    yield expectThat(claims.nonce === nonce, JSON.stringify(nonce), claims.nonce, claim("nonce"));
  }),
];
