import { fetchKey } from "../../protocols/tng/ohttp/client.ts";
import { directionOf } from "../../protocols/tng/options.ts";
import { judgeCertificate } from "../../protocols/tng/rats-tls/peer.ts";
import type { StepId } from "../../protocols/tng/step.ts";
import { type Probe, probe, type Session } from "../probe.ts";
import { type JudgedStep, steps } from "./facts.ts";
import { callIn, carriersOf, dialIn, rolesOf, tlsCarriersOf } from "./reach.ts";

async function judgeEgress(session: Session): Promise<JudgedStep[]> {
  const { verifier } = rolesOf(session);
  if (!verifier) return [];
  const judged: JudgedStep[] = [];
  const [carrier] = await tlsCarriersOf(session);
  if (carrier) {
    const socket = await dialIn(session, carrier);
    const certificate = socket.getPeerX509Certificate();
    socket.destroy();
    judged.push(...(await judgeCertificate(certificate, verifier)).map((step) => ({ ...step, carrier })));
  }
  if ((await carriersOf(session)).includes("OHTTP")) {
    const published = await fetchKey(callIn(session), session.target.url, verifier);
    judged.push(...published.steps.map((step) => ({ ...step, carrier: "OHTTP" as const })));
  }
  return judged;
}

/** The egress is judged once; each probe takes its own steps, so that it can say why there are none. */
function taking(name: string, aims: Probe["aims"], ids: readonly StepId[], whyNone: string, requests = 0): Probe {
  return probe({
    id: `tng/${name}`,
    aims,
    requests,
    skip: ({ settings }) =>
      directionOf(settings).egressAttests ? undefined : "In this direction the egress does not attest.",
    async run(session) {
      const judged = await session.once(judgeEgress);
      const own = judged.filter(({ id }) => ids.includes(id));
      for (const step of own) session.note(steps, step);
      if (own.length === 0 && judged.every(({ problem }) => !problem)) session.skip(whyNone);
    },
  });
}

export const ATTESTATION_PROBES: readonly Probe[] = [
  taking("credential", ["tng/evidence/present"], ["attested"], "The egress showed no key.", 6),
  taking("certificate", ["tng/rats-tls/self-signed"], ["self-signed"], "The egress does not speak RATS-TLS."),
  taking(
    "evidence",
    ["tng/evidence/bound-to-key", "tng/evidence/genuine"],
    ["evidence-binding", "evidence-genuine"],
    "The egress shows a passport, so only its Attestation Service sees the evidence.",
  ),
  taking(
    "challenge",
    ["tng/evidence/fresh"],
    ["evidence-challenge"],
    "Only a background check over OHTTP has a challenge.",
  ),
  taking(
    "token",
    ["tng/token/*"],
    ["token-form", "token-signature", "token-signer", "token-in-date", "token-binding", "token-policy"],
    "The egress shows evidence, and no --tng-as turns it into a token.",
  ),
];
