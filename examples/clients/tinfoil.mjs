// npx enclave-conform client -- node tinfoil.mjs [ehbp|tls]
const { CONFORM_PROTOCOL, CONFORM_URL, CONFORM_REPO, CONFORM_API_KEY, CONFORM_MODEL, CONFORM_PROMPT } = process.env;
if (CONFORM_PROTOCOL !== "tinfoil") throw new Error("This client speaks only Tinfoil's protocol.");

// The first import gives the SDK the test roots in CONFORM_PKI, and must come before it.
await import("enclave-conform/tinfoil-trust");
const { TinfoilAI } = await import("tinfoil");

const client = new TinfoilAI({
  attestationBundleURL: CONFORM_URL,
  enclaveURL: CONFORM_URL,
  configRepo: CONFORM_REPO,
  apiKey: CONFORM_API_KEY,
  transport: process.argv[2] ?? "ehbp",
  userCacheSecret: "enclave-conform",
  maxRetries: 0,
});
const messages = [{ role: "user", content: CONFORM_PROMPT }];
const completion = await client.chat.completions.create({ model: CONFORM_MODEL, messages });
console.log(completion.choices[0].message.content);
