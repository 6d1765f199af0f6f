import OpenAI from "openai";
import { expect, test } from "vitest";
import { createMockTng } from "../../entries/tng.ts";
import { TNG_TWEAKS } from "../../mocks/tng/tweaks.ts";
import { CARRIER_KEYS, startRealTng } from "../support/tng.ts";
import { wiretap } from "../support/wiretap.ts";

const CANARY = "canary-5d41402abc4b2a76";
const ANSWER = `${CANARY} comes back, in many pieces, with é and 😀.`;
const scenarios = [{ turns: [{ say: ANSWER }] }];

async function streamedChat(url) {
  const client = new OpenAI({ baseURL: `${url}/v1`, apiKey: CANARY, maxRetries: 0 });
  const [{ id: model }] = (await client.models.list()).data;
  const stream = await client.chat.completions.create({
    model,
    stream: true,
    messages: [{ role: "user", content: CANARY }],
  });
  const pieces = [];
  for await (const { choices } of stream) pieces.push(choices[0]?.delta.content ?? "");
  return pieces.filter(Boolean);
}

const setups = ["raw", "multiplexed", "ohttp"].flatMap((only) =>
  ["background-check", "passport"].flatMap((model) =>
    ["one-way", "reverse", "mutual"].map((direction) => ({ only, model, direction })),
  ),
);

test.for(setups)("a real ingress carries a streamed chat: $only, $model, $direction", async (setup) => {
  await using mock = await createMockTng({ ...setup, scenarios });
  await using tap = await wiretap(mock.url);
  await using ingress = await startRealTng("ingress", tap.url, {
    ...CARRIER_KEYS[setup.only],
    ...(setup.direction !== "reverse" && { verify: mock.verify }),
    ...(setup.direction !== "one-way" && { attest: mock.attest }),
  });
  const pieces = await streamedChat(ingress.url);
  expect(pieces.join("")).toBe(ANSWER);
  expect(pieces.length).toBeGreaterThan(1);
  expect(tap.heard().length).toBeGreaterThan(ANSWER.length);
  expect(tap.heard().includes(CANARY)).toBe(false);
});

const MISMATCH = /Runtime ?data ?mismatch/i;
const NOT_AFFIRMED = /contraindicated/;
/** What the real ingress logs, so that a refusal for another cause does not pass. */
const ATTESTATION_REFUSALS = {
  "tng-no-evidence": /CertExtractExtensionFailed|no attestation_info/,
  "tng-evidence-for-other-key": MISMATCH,
  "tng-report-data-unbound": /BINDING_MISMATCH/,
  "tng-quote-foreign-root": /VERIFICATION_FAILED/,
  "tng-quote-signature-forged": /VERIFICATION_FAILED/,
  "tng-quote-tcb-outdated": NOT_AFFIRMED,
  "tng-quote-debug": NOT_AFFIRMED,
  "tng-quote-other-image": NOT_AFFIRMED,
  "tng-token-key-by-id": /JWK Set is empty/,
  "tng-token-forged": /InvalidSignature/,
  "tng-token-self-signed": /UnknownIssuer/,
  "tng-token-other-policy": /Policy ?evaluation ?failed/i,
  "tng-token-expired": /ExpiredSignature/,
  "tng-token-not-yet-valid": /ImmatureSignature/,
  "tng-passport-for-other-key": MISMATCH,
};

test.for([
  ...Object.entries(ATTESTATION_REFUSALS).flatMap((each) => ["raw", "ohttp"].map((carrier) => [carrier, ...each])),
  ["multiplexed", "tng-certificate-unsigned", /CertVerifySignatureFailed/],
  ["ohttp", "tng-challenge-ignored", MISMATCH],
  ["ohttp", "tng-key-list-unframed", /OHTTP error/],
  ["ohttp", "tng-key-expiry-as-text", /expected u64/],
  ["ohttp", "tng-content-type-charset", /Wrong content-type/],
  ["ohttp", "tng-data-in-final-chunk", /Aead/],
])("over %s, a real ingress refuses %s", async ([carrier, fault, cause]) => {
  await using mock = await createMockTng({ faults: [fault], scenarios });
  await using ingress = await startRealTng("ingress", mock.url, { ...CARRIER_KEYS[carrier], verify: mock.verify });
  await expect(streamedChat(ingress.url)).rejects.toThrow();
  await expect.poll(ingress.log, { timeout: 60_000 }).toMatch(cause);
});

const quirks = TNG_TWEAKS.tweaks.filter(({ kind }) => kind === "quirk").map(({ id }) => id);

test.for(quirks)("a real ingress takes the quirk %s", async (quirk) => {
  await using mock = await createMockTng({ quirks: [quirk], scenarios });
  const keys = CARRIER_KEYS[quirk === "tng-multiplexed-only" ? "multiplexed" : "ohttp"];
  await using ingress = await startRealTng("ingress", mock.url, { ...keys, verify: mock.verify });
  expect((await streamedChat(ingress.url)).join("")).toBe(ANSWER);
});
