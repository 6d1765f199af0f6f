// npx enclave-conform client -- node atls.mjs
import { readFileSync } from "node:fs";
import { createAtlsFetch } from "./atls-module.mjs";

const { CONFORM_URL, CONFORM_POLICY, CONFORM_API_KEY, CONFORM_MODEL, CONFORM_PROMPT } = process.env;

const fetch = createAtlsFetch({
  target: new URL(CONFORM_URL).host,
  policy: JSON.parse(readFileSync(CONFORM_POLICY, "utf8")),
  headers: { authorization: `Bearer ${CONFORM_API_KEY}`, "content-type": "application/json" },
});
const response = await fetch("/v1/chat/completions", {
  method: "POST",
  body: JSON.stringify({ model: CONFORM_MODEL, messages: [{ role: "user", content: CONFORM_PROMPT }] }),
});
console.log((await response.json()).choices[0].message.content);
