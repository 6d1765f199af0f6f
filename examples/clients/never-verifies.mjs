// npx enclave-conform client -- node never-verifies.mjs
// What failure looks like: it checks the TLS certificate, as any HTTPS client does, and no attestation.
import { readFileSync } from "node:fs";
import { request } from "node:https";

const { CONFORM_URL, CONFORM_TLS_ROOT, CONFORM_API_KEY, CONFORM_MODEL, CONFORM_PROMPT } = process.env;

request(`${CONFORM_URL}/v1/chat/completions`, {
  method: "POST",
  ca: readFileSync(CONFORM_TLS_ROOT),
  headers: { authorization: `Bearer ${CONFORM_API_KEY}`, "content-type": "application/json" },
})
  .on("response", (response) => response.pipe(process.stdout))
  .end(JSON.stringify({ model: CONFORM_MODEL, messages: [{ role: "user", content: CONFORM_PROMPT }] }));
