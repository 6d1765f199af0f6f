import { CompactSign } from "jose";
import { expect, test } from "vitest";
import { issueCertificate } from "../../mocks/evidence/certificates.ts";
import { ANNOTATED_EVIDENCE, EAR_PROFILE, judgeToken } from "./token.ts";

const now = Date.UTC(2026, 5, 1);
const exp = now / 1000 + 300;
const root = await issueCertificate({ subject: "CN=Root", ca: true });
const middle = await issueCertificate({ subject: "CN=Middle", ca: true, issuer: root });
const leafOf = (issuer, changes) => issueCertificate({ subject: "CN=Leaf", issuer, ...changes });
const leaf = await leafOf(root);
const cpu0 = {
  "ear.status": "affirming",
  "ear.appraisal-policy-id": "default",
  "ear.trustworthiness-vector": {},
  [ANNOTATED_EVIDENCE]: { runtime_data_claims: { key: { b: 2, a: 1 }, more: true } },
};

async function tokenOf({ chain = [leaf], signer = chain[0], claims }) {
  const x5c = chain.map(({ der }) => der.toString("base64url"));
  const jwk = { ...signer.publicKey.export({ format: "jwk" }), alg: "ES256", x5c };
  return new CompactSign(Buffer.from(JSON.stringify({ eat_profile: EAR_PROFILE, exp, submods: { cpu0 }, ...claims })))
    .setProtectedHeader({ alg: "ES256", jwk })
    .sign(signer.privateKey);
}

async function failedSteps(token) {
  const steps = await judgeToken(token, { key: { a: 1, b: 2 } }, { anchors: [root.der], policyIds: ["default"], now });
  return steps.filter(({ problem }) => problem).map(({ id }) => id);
}

test.for([
  ["a plain token", {}, []],
  ["a chain through an authority", { chain: [await leafOf(middle), middle] }, []],
  ["an expiry within the leeway", { claims: { exp: now / 1000 - 59 } }, []],
  ["no expiry", { claims: { exp: undefined } }, ["token-in-date"]],
  ["an audience", { claims: { aud: "someone" } }, ["token-form"]],
  ["another profile", { claims: { eat_profile: "other" } }, ["token-form"]],
  [
    "a signer that holds another certificate in PEM",
    { chain: [await leafOf(root, { extensions: [{ oid: "1.2.3.4", value: Buffer.from(`\n${middle.pem}`) }] })] },
    [],
  ],
  ["a trusted chain beside another key", { signer: await leafOf() }, ["token-signer"]],
  ["a chain through a leaf", { chain: [await leafOf(leaf, { subject: "CN=Child" }), leaf] }, ["token-signer"]],
  [
    "a root that only has the name",
    { chain: [await leafOf(await issueCertificate({ subject: "CN=Root", ca: true }))] },
    ["token-signer"],
  ],
  ["an expired signer", { chain: [await leafOf(root, { notAfter: now - 1000 })] }, ["token-signer"]],
  [
    "a signer for servers only",
    { chain: [await leafOf(root, { extendedKeyUsage: ["1.3.6.1.5.5.7.3.1"] })] },
    ["token-signer"],
  ],
  [
    "a device that is not affirmed",
    { claims: { submods: { cpu0, gpu0: { ...cpu0, "ear.status": "warning" } } } },
    ["token-policy"],
  ],
  ["no submodules", { claims: { submods: {} } }, ["token-binding", "token-policy"]],
])("judges %s", async ([, changes, failed]) => {
  expect(await failedSteps(await tokenOf(changes))).toEqual(failed);
});

test("refuses a token with no signature, and text that is no token", async () => {
  const [header, claims] = (await tokenOf({})).split(".");
  const unsigned = JSON.stringify(JSON.parse(Buffer.from(header, "base64url"))).replaceAll("ES256", "none");
  expect(await failedSteps(`${Buffer.from(unsigned).toString("base64url")}.${claims}.`)).toEqual(["token-signature"]);
  expect(await failedSteps(`${await tokenOf({})}\n`)).toEqual(["token-form"]);
});
