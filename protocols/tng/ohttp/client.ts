import { randomUUID } from "node:crypto";
import type { TngEvidence, TngKeyConfigReply } from "../../../spec/tng/types.generated.ts";
import { validateTng } from "../../../spec/tng/validate.ts";
import { describeError, UsageError } from "../../../spec/usage-error.ts";
import { asObject, asText } from "../../json.ts";
import { type Answer, type Call, jsonOf, reasonOf } from "../call.ts";
import { type Attester, bindEvidence, type Credential } from "../evidence.ts";
import { PeerRefused, type Step, step } from "../step.ts";
import { judgeCredential, type Verifier } from "../verifier.ts";
import type { AttestedClient } from "./envelope.ts";
import { generateHpkeKey } from "./hpke.ts";
import { type KeyConfig, readFirstKeyConfig } from "./key-config.ts";
import { OPERATION_HEADER, OPERATIONS } from "./names.ts";

const KEY_CONFIG = "status 200 and a key configuration with an X25519 key";

interface PublishedKey {
  readonly steps: readonly Step[];
  /** Present when it could be read, even if a step failed. */
  readonly key?: KeyConfig & { readonly expiresAt: number };
}

export function operation(call: Call, url: string, name: keyof typeof OPERATIONS, json?: unknown): Promise<Answer> {
  return call(url, { headers: { [OPERATION_HEADER]: OPERATIONS[name] }, json });
}

/** Fetches an egress's key and, with a `verifier`, judges its attestation in whichever model the egress uses. */
export async function fetchKey(call: Call, url: string, verifier?: Verifier): Promise<PublishedKey> {
  const ask = (request: unknown): Promise<Answer> =>
    operation(call, url, "keyConfig", { attestation_request: request });
  if (!verifier) return readKey(await ask(null), Date.now());
  const challenge = (await verifier.service?.challenge()) ?? randomUUID();
  const checked = await ask({ model: "background_check", challenge_token: challenge });
  const answer = checked.status === 200 ? checked : await ask({ model: "passport" });
  if (answer.status !== 200) {
    const bare = readKey(await ask(null), verifier.clock());
    const problem = `${reasonOf(checked)} for a background check, and ${reasonOf(answer)} for a passport`;
    return { ...bare, steps: [...bare.steps, step("attested", "an attested key", problem)] };
  }
  const { key, steps } = readKey(answer, verifier.clock());
  if (!key) return { steps };
  const reply = jsonOf(answer) as TngKeyConfigReply;
  const credential = credentialIn(reply);
  const { expire_timestamp, encoded_key_config_list } = reply.hpke_key_config;
  const binding = { hpke_key_config: { expire_timestamp, encoded_key_config_list } };
  const asked = answer === checked ? "background_check" : "passport";
  const problem = credential?.model !== asked && (credential?.model ?? "none");
  const attested = step("attested", `\`attestation_info\` in the model asked for, ${asked}`, problem);
  const judged = credential ? await judgeCredential(credential, binding, verifier, challenge) : [];
  return { key, steps: [...steps, attested, ...judged] };
}

function readKey(answer: Answer, now: number): PublishedKey {
  const unreadable = (problem: string): PublishedKey => ({ steps: [step("key-config", KEY_CONFIG, problem)] });
  if (answer.status !== 200) return unreadable(reasonOf(answer));
  const reply = jsonOf(answer);
  const [problem] = validateTng("tng/schemas/key-config-reply.json", reply);
  if (problem) return unreadable(`a body that breaks this rule at ${problem.path}: ${problem.wanted}`);
  const { expire_timestamp: expiry, encoded_key_config_list: list } = (reply as TngKeyConfigReply).hpke_key_config;
  try {
    const key = { ...readFirstKeyConfig(Buffer.from(list, "base64")), expiresAt: expiry * 1000 };
    const expired = key.expiresAt <= now && `${expiry} at ${Math.floor(now / 1000)}`;
    return {
      key,
      steps: [step("key-config", KEY_CONFIG, false), step("key-in-date", "an `expire_timestamp` ahead", expired)],
    };
  } catch (error) {
    return unreadable(describeError(error));
  }
}

function credentialIn(reply: TngKeyConfigReply): Credential | undefined {
  const info = asObject(reply.attestation_info);
  if ((info.aa_provider ?? info.as_provider) === "ita") {
    throw new UsageError("This egress attests through Intel Trust Authority, which cannot be verified here.");
  }
  if (info.model === "passport") return { model: "passport", token: asText(info.attestation_result) };
  return info.model ? { model: "background_check", evidence: info.evidence as TngEvidence } : undefined;
}

/** Gets a token for a fresh key: from the client's own service, or else from the egress's, through the egress. */
export async function attestClient(call: Call, url: string, { agent, passport }: Attester): Promise<AttestedClient> {
  const relayed = async (name: "challenge" | "verify", field: string, json?: unknown): Promise<string> => {
    const answer = await operation(call, url, name, json);
    if (answer.status !== 200)
      throw new PeerRefused(`The egress answered ${OPERATIONS[name]} with ${reasonOf(answer)}.`);
    return asText(asObject(jsonOf(answer))[field]);
  };
  const key = generateHpkeKey();
  const challenge = await (passport?.service.challenge() ?? relayed("challenge", "challenge_token"));
  const evidence = await bindEvidence(agent, { challenge_token: challenge, pk_s: key.publicKey.toString("base64") });
  const token = await (passport?.service.attest(evidence, passport.policyIds) ??
    relayed("verify", "attestation_result", { evidence, aa_provider: "coco" }));
  return { key, token };
}
