import type { TngEvidence } from "../../spec/tng/types.generated.ts";
import { UsageError } from "../../spec/usage-error.ts";
import type { Verdict } from "../evidence/verdict.ts";
import { parseEvidence } from "../evidence/verify.ts";
import { type JsonObject, parseJson } from "../json.ts";
import {
  type AttestationService,
  type Credential,
  EvidenceRefused,
  expectedReportData,
  holdsMembers,
  isIntelTee,
  quoteOf,
} from "./evidence.ts";
import { type Step, step } from "./step.ts";
import { judgeToken } from "./token.ts";

/** One end's means to check the other. */
export interface Verifier {
  /** Judges evidence, and vouches for tokens. */
  readonly service?: AttestationService;
  /** Further DER certificates that vouch for tokens. */
  readonly anchors: readonly Uint8Array[];
  readonly policyIds: readonly string[];
  /** Verifies a TDX or SGX quote on the spot. */
  readonly appraise?: (quote: Uint8Array, tee: "tdx" | "sgx") => Promise<Verdict>;
  /** Milliseconds since the epoch. */
  readonly clock: () => number;
}

/** Judges what a peer showed for the key in `binding`. Rejects, rather than pass it, when nothing can judge it. */
export async function judgeCredential(
  credential: Credential,
  binding: JsonObject,
  verifier: Verifier,
  challenge?: string,
): Promise<Step[]> {
  if (credential.model === "passport") return judgePassport(credential.token, binding, verifier);
  const { evidence } = credential;
  const data = parseJson(evidence.aa_runtime_data);
  const unbound = holdsMembers(data, binding) ? reportDataProblem(evidence) : evidence.aa_runtime_data;
  const steps = [
    step("evidence-binding", `report data that is the hash of data with ${JSON.stringify(binding)}`, unbound),
  ];
  if (challenge !== undefined) {
    const stale = !holdsMembers(data, { challenge_token: challenge });
    steps.push(
      step("evidence-challenge", "runtime data with the challenge just sent", stale && evidence.aa_runtime_data),
    );
  }
  // A service would only refuse it for the same reason.
  if (steps.some(({ problem }) => problem)) return steps;
  return [...steps, ...(await judgeEvidence(evidence, binding, verifier))];
}

async function judgePassport(token: string, binding: JsonObject, verifier: Verifier): Promise<Step[]> {
  const anchors = [...verifier.anchors, ...((await verifier.service?.certificates()) ?? [])];
  if (anchors.length === 0) {
    throw new UsageError("The peer shows a token, and nothing says who may sign it. Give --tng-as or --tng-as-cert.");
  }
  return judgeToken(token, binding, { anchors, policyIds: verifier.policyIds, now: verifier.clock() });
}

async function judgeEvidence(evidence: TngEvidence, binding: JsonObject, verifier: Verifier): Promise<Step[]> {
  const tee = evidence.aa_tee_type;
  const steps: Step[] = [];
  if (isIntelTee(tee) && verifier.appraise) {
    const { ok, message } = await verifier.appraise(quoteOf(evidence), tee);
    steps.push(step("evidence-genuine", "a quote that verifies", !ok && (message ?? "one that does not")));
  } else if (!verifier.service) {
    throw new UsageError(`Only an Attestation Service can judge ${JSON.stringify(tee)} evidence. Give --tng-as.`);
  }
  if (!verifier.service) return steps;
  const wanted = "evidence that the Attestation Service accepts";
  try {
    const token = await verifier.service.attest(evidence, verifier.policyIds);
    return [...steps, step("evidence-genuine", wanted, false), ...(await judgePassport(token, binding, verifier))];
  } catch (error) {
    if (!(error instanceof EvidenceRefused)) throw error;
    return [...steps, step("evidence-genuine", wanted, error.message)];
  }
}

// Other kinds of evidence are opaque here; the service compares their report data.
function reportDataProblem(evidence: TngEvidence): string | undefined {
  if (!isIntelTee(evidence.aa_tee_type)) return undefined;
  try {
    const { reportData } = parseEvidence(quoteOf(evidence));
    return expectedReportData(evidence).equals(reportData)
      ? undefined
      : `the report data ${reportData.toString("hex")}`;
  } catch {
    return "evidence that holds no readable quote";
  }
}
