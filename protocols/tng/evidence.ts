import { createHash } from "node:crypto";
import type { TngEvidence } from "../../spec/tng/types.generated.ts";
import { asObject, asText, isObject, type JsonObject, parseJson } from "../json.ts";

/** What a peer shows for itself: evidence for the verifier to have judged, or the token that it got for it. */
export type Credential =
  | { readonly model: "background_check"; readonly evidence: TngEvidence }
  | { readonly model: "passport"; readonly token: string };

export type Model = Credential["model"];

/** Makes hardware evidence. */
export interface AttestationAgent {
  /** The name of the TEE, such as `tdx`. */
  tee(): Promise<string>;
  evidence(reportData: Uint8Array): Promise<Uint8Array>;
}

/** Turns evidence into a signed token. */
export interface AttestationService {
  /** The DER certificates that vouch for its tokens. */
  certificates(): Promise<Uint8Array[]>;
  challenge(): Promise<string>;
  /** Rejects with `EvidenceRefused` when the evidence is at fault. */
  attest(evidence: TngEvidence, policyIds: readonly string[]): Promise<string>;
}

export class EvidenceRefused extends Error {
  override name = "EvidenceRefused";
}

/** The digest that evidence carries as its report data: of the JSON with sorted keys and no spaces. */
export function runtimeDigest(data: unknown, algorithm: TngEvidence["aa_runtime_data_hash_algo"]): Buffer {
  return createHash(algorithm).update(canonicalJson(data)).digest();
}

function canonicalJson(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(canonicalJson).join(",")}]`;
  if (!isObject(value)) return JSON.stringify(value) ?? "null";
  const keys = Object.keys(value).sort();
  return `{${keys.map((key) => `${JSON.stringify(key)}:${canonicalJson(value[key])}`).join(",")}}`;
}

/** Whether each expected member is in the runtime data, which may hold more. */
export function holdsMembers(data: unknown, expected: JsonObject): boolean {
  return Object.entries(expected).every(([key, value]) => canonicalJson(asObject(data)[key]) === canonicalJson(value));
}

export async function bindEvidence(agent: AttestationAgent, data: JsonObject): Promise<TngEvidence> {
  return {
    aa_tee_type: await agent.tee(),
    aa_evidence: Buffer.from(await agent.evidence(runtimeDigest(data, "sha384"))).toString("base64"),
    aa_runtime_data: canonicalJson(data),
    aa_runtime_data_hash_algo: "sha384",
  };
}

export function isIntelTee(tee: string): tee is "tdx" | "sgx" {
  return tee === "tdx" || tee === "sgx";
}

/** The quote inside an agent's TDX or SGX evidence; empty if there is none. */
export function quoteOf({ aa_evidence }: TngEvidence): Buffer {
  return Buffer.from(asText(asObject(parseJson(Buffer.from(aa_evidence, "base64").toString())).quote), "base64");
}

/** The 64 bytes that a quote for this evidence's runtime data has as its report data. */
export function expectedReportData(evidence: TngEvidence): Buffer {
  return Buffer.concat([runtimeDigest(parseJson(evidence.aa_runtime_data), evidence.aa_runtime_data_hash_algo)], 64);
}

/** One end's means to prove itself. */
export interface Attester {
  readonly agent: AttestationAgent;
  /** Where it gets its passport. Without one it shows its evidence, for a background check. */
  readonly passport?: { readonly service: AttestationService; readonly policyIds: readonly string[] };
}

export async function credentialFor({ agent, passport }: Attester, data: JsonObject): Promise<Credential> {
  const evidence = await bindEvidence(agent, data);
  if (!passport) return { model: "background_check", evidence };
  return { model: "passport", token: await passport.service.attest(evidence, passport.policyIds) };
}
