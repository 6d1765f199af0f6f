import { randomBytes } from "node:crypto";
import { NONCE_BYTES, QUOTE_PATH } from "../../protocols/atlas/binding.ts";
import { readClaims } from "../../protocols/atlas/claims.ts";
import { policySetting } from "../../protocols/atlas/policy.ts";
import { usesTestRoot } from "../../protocols/evidence/options.ts";
import { asObject } from "../../protocols/json.ts";
import type { Session } from "../probe.ts";
import type { Suite } from "../suite.ts";
import { ATLAS_CHECKS } from "./checks.ts";
import { Line } from "./line.ts";
import { ATLAS_PROBES } from "./probes.ts";

async function whyAbsent(session: Session): Promise<string | undefined> {
  const { url, settings } = session.target;
  const expected = policySetting(settings) !== undefined;
  if (!url.startsWith("https:")) return "the target is not https";
  const exchange = await Line.open(session, (line) => line.send(randomBytes(NONCE_BYTES).toString("hex")));
  const { status } = exchange.reply;
  // Many servers refuse any unknown request with 401, so only a user's policy makes a refusal a broken route.
  const offered = expected ? status !== 404 && status !== 405 : "quote" in asObject(readClaims(exchange).json);
  return offered ? undefined : `POST ${QUOTE_PATH} got status ${status} and no quote`;
}

export const ATLAS_SUITE: Suite = {
  offered: "atlas/service/offered",
  whyAbsent,
  probes: ATLAS_PROBES,
  checks: ATLAS_CHECKS,
  synthetic: ({ settings }) => usesTestRoot(settings),
};
