export type StepId =
  | "self-signed"
  | "attested"
  | "key-config"
  | "key-in-date"
  | "evidence-binding"
  | "evidence-challenge"
  | "evidence-genuine"
  | "token-form"
  | "token-signature"
  | "token-signer"
  | "token-in-date"
  | "token-binding"
  | "token-policy";

/** One thing that a verifier looks at. Steps are judged apart, so that a report can name each fault. */
export interface Step {
  readonly id: StepId;
  readonly wanted: string;
  /** What was seen in its place, in words. Absent when the step passed. */
  readonly problem?: string;
}

export function step(id: StepId, wanted: string, problem: string | false | undefined): Step {
  return problem ? { id, wanted, problem } : { id, wanted };
}

export class PeerRefused extends Error {
  override name = "PeerRefused";
}

export function insistOn(steps: readonly Step[]): void {
  const failed = steps.find(({ problem }) => problem !== undefined);
  if (failed)
    throw new PeerRefused(`Attestation failed (${failed.id}): wanted ${failed.wanted}; saw ${failed.problem}`);
}
