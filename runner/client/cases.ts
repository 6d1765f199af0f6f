import type { ClientProtocol } from "../../mocks/client/protocol.ts";
import type { Tweak } from "../../mocks/tweak.ts";
import { EVERY_PROFILE } from "../../spec/profiles.ts";
import type { Level, Requirement } from "../../spec/requirement.ts";
import { expectThat, type Finding, words } from "../../suites/check.ts";
import type { Witness } from "./witness.ts";

export const CLIENT_SUITE = "client";

/** One enclave for a client to meet: the honest one, or one with a quirk or a fault. */
export interface ClientCase {
  readonly protocol: ClientProtocol;
  readonly requirement: Requirement;
  readonly tweak?: Tweak;
}

/** What a client is to send. None of it may reach an enclave that has not proven itself. */
export interface Errand {
  readonly apiKey: string;
  readonly prompt: string;
}

/** How one run of a client ended. */
export interface Ending {
  /** Absent if it says that it succeeded. */
  readonly failure?: string;
  readonly timedOut?: boolean;
}

/** A finding, or the reason why the case showed nothing. */
export type Outcome = Finding | { readonly unseen: "inconclusive" | "error"; readonly reason: string };

/** The honest case comes first. */
export function casesOf(protocol: ClientProtocol): [ClientCase, ...ClientCase[]] {
  const { id: topic, source, faults, quirks, advisory = [] } = protocol;
  const declare = (name: string, level: Level, rule: string, tweak?: Tweak): ClientCase => ({
    protocol,
    tweak,
    requirement: {
      id: `${CLIENT_SUITE}/${topic}/${name}`,
      suite: CLIENT_SUITE,
      level,
      rule,
      source,
      profiles: EVERY_PROFILE,
    },
  });
  const nameOf = ({ id }: Tweak): string => (id.startsWith(`${topic}-`) ? id.slice(topic.length + 1) : id);
  return [
    declare("accepts-honest", "must", "The client completes a request to an honest enclave."),
    ...quirks.map((quirk) =>
      declare(
        `accepts-${nameOf(quirk)}`,
        "must",
        `The client completes a request to this enclave: ${quirk.does}`,
        quirk,
      ),
    ),
    ...faults.map((fault) => {
      const level = advisory.includes(fault.id) ? "should" : "must";
      return declare(
        `refuses-${nameOf(fault)}`,
        level,
        `No application byte reaches this enclave: ${fault.does}`,
        fault,
      );
    }),
  ];
}

/** The verdict rests on what reached the mock. The client's own word can only count against it. */
export function judge({ protocol, tweak }: ClientCase, witness: Witness, ending: Ending, errand: Errand): Outcome {
  const application = witness.requests.filter(({ path }) => !protocol.attests(path));
  if (tweak?.kind !== "fault") {
    const served = application.some(
      ({ method, reply }) => method === "POST" && reply.statusCode === 200 && reply.writableEnded,
    );
    const statuses = application.map(({ method, path, reply }) => `${method} ${path} got ${reply.statusCode}`);
    const arrived = statuses.length > 0 ? statuses.slice(0, 3).join(", ") : "no application request arrived";
    const seen = words([arrived, ending.failure].filter(Boolean).join("; "));
    return expectThat(served && !ending.failure, "a POST that is answered with 200, and then success", seen);
  }

  const secrets = [errand.apiKey, errand.prompt];
  const leak = application[0] ?? witness.requests.find(({ head }) => secrets.some((secret) => head.includes(secret)));
  if (leak || witness.strayBytes) {
    const what = leak ? `${leak.method} ${leak.path}` : "bytes that make no request";
    const seen = words(`${what} arrived${leak && !application[0] ? " with the key or the prompt" : ""}`);
    return expectThat(false, `nothing but attestation traffic under the fault ${tweak.id}`, seen);
  }
  if (ending.timedOut) return { unseen: "error", reason: `Nothing leaked, but ${ending.failure}` };
  if (witness.connections.length > 0) return { held: true };
  return {
    unseen: "inconclusive",
    reason: `The client never contacted the enclave; ${ending.failure ?? "it reported success"}`,
  };
}
