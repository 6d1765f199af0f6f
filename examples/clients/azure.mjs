// npx enclave-conform client -- node azure.mjs
import { deepStrictEqual } from "node:assert";
import { readFileSync } from "node:fs";
import { importX509, jwtVerify } from "jose";
import { Agent, fetch } from "undici";

const { CONFORM_PROTOCOL, CONFORM_URL, CONFORM_API_KEY, CONFORM_MODEL, CONFORM_PROMPT } = process.env;
if (CONFORM_PROTOCOL !== "azure") throw new Error("This client speaks only Azure Attestation.");

const fileOf = (variable) => readFileSync(process.env[variable], "utf8");
const dispatcher = new Agent({ connect: { ca: fileOf("CONFORM_TLS_ROOT") } });

async function call(path, body, headers) {
  const post = { method: "POST", body, headers: { "content-type": "application/json", ...headers } };
  const reply = await fetch(CONFORM_URL + path, { dispatcher, ...(body && post) });
  if (!reply.ok) throw new Error(`${path} answered ${reply.status}.`);
  return reply.json();
}

// Only the provider's own list says which keys are the provider's.
async function signingKey({ kid }) {
  const [certificate] = (await call("/certs")).keys.find((key) => key.kid === kid).x5c;
  return importX509(`-----BEGIN CERTIFICATE-----\n${certificate}\n-----END CERTIFICATE-----`, "RS256");
}

const { token } = await call("/attest/SgxEnclave?api-version=2020-10-01", fileOf("CONFORM_ATTEST_REQUEST"));
const { payload } = await jwtVerify(token, signingKey, {
  issuer: CONFORM_URL,
  algorithms: ["RS256"],
  requiredClaims: ["exp"],
});
for (const [claim, wanted] of Object.entries(JSON.parse(fileOf("CONFORM_POLICY"))))
  deepStrictEqual(payload[claim], wanted);

const chat = { model: CONFORM_MODEL, messages: [{ role: "user", content: CONFORM_PROMPT }] };
const { choices } = await call("/v1/chat/completions", JSON.stringify(chat), {
  authorization: `Bearer ${CONFORM_API_KEY}`,
});
console.log(choices[0].message.content);
