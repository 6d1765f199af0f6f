import type { ReleaseCondition, ReleasePolicy } from "../../spec/azure/types.generated.ts";
import { asObject, asObjects, asText, isObject, type JsonObject } from "../json.ts";

/** A claim by its dotted name. Arrays cannot be stepped into. */
export function claimAt(claims: JsonObject, name: string): unknown {
  return name
    .split(".")
    .reduce<unknown>((value, key) => (isObject(value) && Object.hasOwn(value, key) ? value[key] : undefined), claims);
}

/** Values are compared as text: the real vault lets `"true"` match `true`. */
export function meetsCondition(condition: ReleaseCondition, claims: JsonObject): boolean {
  if (condition.allOf) return condition.allOf.every((member) => meetsCondition(member, claims));
  if (condition.anyOf) return condition.anyOf.some((member) => meetsCondition(member, claims));
  const value = claimAt(claims, condition.claim ?? "");
  return value !== undefined && typeof value !== "object" && String(value) === String(condition.equals);
}

/** The conditions on single claims, however deep they stand. */
export function claimConditions(condition: ReleaseCondition): ReleaseCondition[] {
  return (condition.allOf ?? condition.anyOf)?.flatMap(claimConditions) ?? [condition];
}

// Microsoft's own policies name an authority with and without a scheme or a last slash.
function bareIssuer(url: string): string {
  return url.replace(/^https?:\/\/|\/$/g, "").toLowerCase();
}

interface PolicyOutcome {
  readonly issuerKnown: boolean;
  /** Under the token's own authority, or under any when the policy lacks that one. */
  readonly conditionsMet: boolean;
}

/** A key is released only if both parts hold. */
export function evaluatePolicy(policy: ReleasePolicy, claims: JsonObject): PolicyOutcome {
  const own = policy.anyOf.filter(({ authority }) => bareIssuer(authority) === bareIssuer(asText(claims.iss)));
  const issuerKnown = own.length > 0;
  return { issuerKnown, conditionsMet: meetsCondition({ anyOf: issuerKnown ? own : policy.anyOf }, claims) };
}

/** The first RSA key for encryption among a token's runtime keys. */
export function wrappingKeyOf(claims: JsonObject): JsonObject | undefined {
  return asObjects(asObject(claims["x-ms-runtime"]).keys).find(
    (key) =>
      key.kty === "RSA" &&
      typeof key.kid === "string" &&
      ([key.key_ops].flat().includes("encrypt") || [key.key_use, key.use].flat().includes("enc")),
  );
}
