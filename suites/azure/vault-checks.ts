import { isDeepStrictEqual } from "node:util";
import { decodeJson } from "../../protocols/azure/encoding.ts";
import { releasedKeyOf } from "../../protocols/azure/key-wrap.ts";
import { readToken } from "../../protocols/azure/token.ts";
import { asObject, asText } from "../../protocols/json.ts";
import type { ReleaseAuthority, ReleaseCondition } from "../../spec/azure/types.generated.ts";
import { validateAzure } from "../../spec/azure/validate.ts";
import { type Check, check, expectThat, expectValid, type Finding, HELD, where, words } from "../check.ts";
import { attestations, errorCodeOf, isRefusal, jsonOf } from "./attestations.ts";
import { asksExportable, policyIn, succeeded, type VaultCall, vaultCalls } from "./vault-calls.ts";

const PRIVATE_MEMBERS = ["d", "p", "q", "dp", "dq", "qi", "k"];

const admitted = where(vaultCalls, ({ hasBearer, deniedAccess }) => hasBearer && !deniedAccess);
const exportableCreations = where(admitted, (call) => call.action === "create" && asksExportable(call));

/** The real vault writes a policy out anew, with each value as text. */
function meaningOf(rule: ReleaseCondition & Partial<ReleaseAuthority>): unknown {
  const { authority, claim, equals, allOf, anyOf } = rule;
  return [authority?.replace(/\/$/, ""), claim, String(equals), allOf?.map(meaningOf), anyOf?.map(meaningOf)];
}

function* expectRefused(call: VaultCall, hasControl: boolean): Iterable<Finding> {
  if (succeeded(call)) yield expectThat(false, "a refusal", words(`status ${call.exchange.reply.status}`));
  else if (hasControl && isRefusal(call.exchange)) yield HELD;
}

export const VAULT_CHECKS: readonly Check[] = [
  check(
    "azure/errors/envelope",
    (trial) => [...attestations(trial), ...vaultCalls(trial)].filter(({ exchange }) => isRefusal(exchange)),
    ({ exchange }) => expectValid(validateAzure("azure/schemas/error.json", jsonOf(exchange.reply))),
  ),

  check("azure/vault/challenge", vaultCalls, function* ({ exchange: { reply }, hasBearer }) {
    if (hasBearer || reply.status === 429) return;
    if (reply.status !== 401) return yield expectThat(false, "status 401", reply.status);
    const challenge = reply.headers["www-authenticate"];
    const parts = [
      /^Bearer /i,
      /\bauthorization(?:_uri)?="https?:\/\/[^"/]+\/[^"]+"/,
      /\b(?:resource|scope)="https?:\/\/[^"]+"/,
    ];
    const wanted = 'Bearer authorization="LOGIN URL/TENANT", resource="URL"';
    yield expectThat(
      parts.every((part) => part.test(challenge ?? "")),
      wanted,
      challenge,
      { path: "www-authenticate" },
    );
  }),

  check("azure/vault/creates-key", exportableCreations, function* (call) {
    const { exchange, request, reply } = call;
    const sent = policyIn(request);
    if (!sent || exchange.reply.status === 429) return;
    if (!succeeded(call))
      return yield expectThat(false, "status 200", words(`status ${exchange.reply.status} ${errorCodeOf(exchange)}`));
    yield* expectValid(validateAzure("azure/schemas/key-bundle.json", reply));
    const { kty } = asObject(reply.key);
    yield expectThat(kty === request.kty, JSON.stringify(request.kty), kty, { path: "$.key.kty" });
    const { exportable } = asObject(reply.attributes);
    yield expectThat(exportable === true, "true", exportable, { path: "$.attributes.exportable" });
    const same = isDeepStrictEqual(meaningOf(policyIn(reply) ?? {}), meaningOf(sent));
    const seen = decodeJson(asText(asObject(reply.release_policy).data));
    yield expectThat(same, "the policy that was sent", seen, { path: "$.release_policy.data" });
  }),

  check("azure/vault/no-private-material", where(vaultCalls, succeeded), function* ({ action, reply }) {
    const key =
      action === "release" ? releasedKeyOf(readToken(asText(reply.value))?.claims ?? {}) : asObject(reply.key);
    if (Object.keys(key).length === 0) return;
    const leaked = PRIVATE_MEMBERS.filter((member) => key[member]);
    yield expectThat(
      leaked.length === 0,
      "only the public members of the key",
      words(`the members ${leaked.join(", ")}`),
    );
  }),

  check("azure/vault/exportable-needs-policy", exportableCreations, (call, trial) =>
    call.request.release_policy ? [] : expectRefused(call, exportableCreations(trial).some(succeeded)),
  ),

  check("azure/vault/immutable-policy", admitted, (call, trial) => {
    if (call.action !== "update" || !call.request.release_policy) return [];
    const creation = exportableCreations(trial).find((other) => other.key === call.key && succeeded(other));
    if (asObject(creation?.request.release_policy).immutable !== true) return [];
    return expectRefused(
      call,
      admitted(trial).some((other) => other.action === "update" && succeeded(other)),
    );
  }),
];
