import { usesTestRoot } from "../../protocols/evidence/options.ts";
import type { Suite } from "../suite.ts";
import { ATTESTATION_PROBES } from "./attestation-probes.ts";
import { CLIENT_PROBE } from "./client-probe.ts";
import { OHTTP_CHECKS } from "./ohttp-checks.ts";
import { OHTTP_PROBES } from "./ohttp-probes.ts";
import { carriersOf } from "./reach.ts";
import { TUNNEL_CHECKS } from "./tunnel-checks.ts";
import { TUNNEL_PROBES } from "./tunnel-probes.ts";

export const TNG_SUITE: Suite = {
  offered: "tng/service/offered",
  whyAbsent: async (session) =>
    (await carriersOf(session)).length > 0 ? undefined : "It takes no RATS-TLS handshake and publishes no OHTTP key.",
  probes: [...ATTESTATION_PROBES, ...TUNNEL_PROBES, ...OHTTP_PROBES, CLIENT_PROBE],
  checks: [...TUNNEL_CHECKS, ...OHTTP_CHECKS],
  synthetic: ({ settings }) => usesTestRoot(settings),
};
