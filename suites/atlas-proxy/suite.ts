import type { Session } from "../probe.ts";
import type { Suite } from "../suite.ts";
import { BACK_PRESSURE_CHECK, BACK_PRESSURE_PROBE } from "./back-pressure.ts";
import { CLOSING_CHECKS, CLOSING_PROBES } from "./closing.ts";
import { END_TO_END_CHECK, END_TO_END_PROBE } from "./end-to-end.ts";
import { FORWARDING_CHECKS, FORWARDING_PROBES } from "./forwarding.ts";
import { withRig } from "./rig.ts";
import { ROUTING_CHECKS, ROUTING_PROBES } from "./routing.ts";
import { listenAllowed, needsListener } from "./tunnel.ts";

async function whyAbsent(session: Session): Promise<string | undefined> {
  // Any handshake makes a proxy dial something, so none is tried until the user has said what it may dial.
  if (needsListener(session.target)) return "No --proxy-listen names a free address on a proxy's allowlist.";
  return withRig(session, async (rig) => {
    const { address } = await listenAllowed(rig);
    const { status, failure } = await rig.open(`target=${address}`);
    if (status === undefined) throw new Error(`Cannot reach ${session.target.url}: ${failure}. Check that it runs.`);
    // A proxy may refuse a target in the handshake; whether it should have is for the probes to say.
    return status === 101 || status === 403 ? undefined : `The handshake got status ${status}.`;
  });
}

export const ATLAS_PROXY_SUITE: Suite = {
  offered: "atlas-proxy/service/offered",
  webSocket: true,
  whyAbsent,
  probes: [...ROUTING_PROBES, ...FORWARDING_PROBES, ...CLOSING_PROBES, BACK_PRESSURE_PROBE, END_TO_END_PROBE],
  checks: [...ROUTING_CHECKS, ...FORWARDING_CHECKS, ...CLOSING_CHECKS, BACK_PRESSURE_CHECK, END_TO_END_CHECK],
};
