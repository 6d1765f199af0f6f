import { textOf } from "../../protocols/bytes.ts";
import { asList, asObject, asObjects, asText } from "../../protocols/json.ts";
import { jsonOf } from "../../protocols/tng/call.ts";
import type { StepId } from "../../protocols/tng/step.ts";
import type { RequirementId } from "../../spec/catalogue.ts";
import { validateTng } from "../../spec/tng/validate.ts";
import { type Check, check, expectThat, type Finding, where, words } from "../check.ts";
import * as facts from "./facts.ts";

const STEP_REQUIREMENTS: Readonly<Record<StepId, RequirementId>> = {
  "self-signed": "tng/rats-tls/self-signed",
  attested: "tng/evidence/present",
  "key-config": "tng/ohttp/key-config",
  "key-in-date": "tng/ohttp/key-in-date",
  "evidence-binding": "tng/evidence/bound-to-key",
  "evidence-challenge": "tng/evidence/fresh",
  "evidence-genuine": "tng/evidence/genuine",
  "token-form": "tng/token/form",
  "token-signature": "tng/token/signature",
  "token-signer": "tng/token/trusted-signer",
  "token-in-date": "tng/token/in-date",
  "token-binding": "tng/token/bound-to-key",
  "token-policy": "tng/token/policy",
};

const SITUATIONS: Readonly<Record<facts.Situation, readonly [RequirementId, "served" | "refused"]>> = {
  ordinary: ["tng/tunnel/carries-request", "served"],
  "cipher-suite": ["tng/ohttp/every-suite", "served"],
  "outer-path": ["tng/ohttp/any-path", "served"],
  chunking: ["tng/ohttp/any-chunking", "served"],
  tampered: ["tng/ohttp/tampering-refused", "refused"],
  "cut-in-body": ["tng/ohttp/truncation-refused", "refused"],
  "no-final-chunk": ["tng/ohttp/final-chunk-required", "refused"],
  unattested: ["tng/client/unattested-refused", "refused"],
  borrowed: ["tng/client/borrowed-refused", "refused"],
  forged: ["tng/client/forged-refused", "refused"],
};

const stepChecks = Object.entries(STEP_REQUIREMENTS).map(([step, requirement]) =>
  check(
    requirement,
    where(facts.steps, ({ id }) => id === step),
    function* ({ wanted, problem, carrier }) {
      yield expectThat(problem === undefined, wanted, words(problem ?? ""), { path: carrier });
    },
  ),
);

const attemptChecks = Object.entries(SITUATIONS).map(([name, [requirement, wanted]]) =>
  check(
    requirement,
    where(facts.attempts, ({ situation }) => situation === name),
    function* (attempt) {
      const { served, refused = "", sent, carrier } = attempt;
      const seen = words(served ? `the service's reply, with status ${served.status}` : refused);
      yield expectThat((wanted === "served") === (served !== undefined), `${sent} is ${wanted}`, seen, {
        path: carrier,
      });
    },
  ),
);

function controlCheck(requirement: RequirementId, route: string, list?: (names: unknown[]) => Finding): Check {
  return check(
    requirement,
    where(facts.controlReplies, ({ path }) => path === route),
    function* ({ exchange }) {
      yield expectThat(exchange.reply.status === 200, "status 200", exchange.reply.status);
      if (list && exchange.reply.status === 200) yield list(asList(jsonOf(exchange.reply)));
    },
  );
}

function expectSameText(wanted: string, seen: string, what: string, carrier: facts.Carrier): Finding {
  let at = 0;
  while (at < wanted.length && wanted[at] === seen[at]) at++;
  const near = (text: string): string => text.slice(at, at + 40);
  return expectThat(wanted === seen, `${JSON.stringify(near(wanted))} at offset ${at} of ${what}`, near(seen), {
    path: carrier,
  });
}

export const TUNNEL_CHECKS: readonly Check[] = [
  ...stepChecks,
  ...attemptChecks,

  check("tng/tunnel/no-plain-traffic", facts.plainRequests, function* ({ tunnelled, plain: { served, exchange } }) {
    const ownRefusal =
      served && validateTng("tng/schemas/error.json", jsonOf(served)).length === 0 && served.status === 403;
    const seen = words(`status ${served?.status}, as the service answers through the tunnel`);
    yield expectThat(served?.status !== tunnelled.status || ownRefusal === true, "a refusal by the egress", seen, {
      exchange,
    });
  }),

  check("tng/tunnel/bytes-intact", facts.transfers, function* ({ served, refused, carrier, prompt, answer }, trial) {
    if (served?.status !== 200) {
      const seen = served ? `status ${served.status} ${textOf(served.body).slice(0, 200)}` : (refused ?? "");
      return yield expectThat(false, "the reply to a large chat", words(seen), { path: carrier });
    }
    const [choice] = asObjects(asObject(jsonOf(served)).choices);
    yield expectSameText(answer, asText(asObject(choice?.message).content), "the answer", carrier);
    const received = trial.upstream.model
      .flatMap(({ request }) => asObjects(asObject(jsonOf(request)).messages))
      .map(
        ({ content }) =>
          asText(content) ||
          asObjects(content)
            .map(({ text }) => asText(text))
            .join(""),
      );
    const arrived = received.find((text) => text.startsWith(prompt.slice(0, 30))) ?? "";
    yield expectSameText(prompt, arrived, "the prompt that reached the model", carrier);
  }),

  check("tng/rats-tls/tls-1-3", facts.handshakes, function* ({ version }) {
    yield expectThat(version === "TLSv1.3", "TLSv1.3", version);
  }),
  check("tng/rats-tls/alpn", facts.handshakes, function* ({ alpn }) {
    yield expectThat(alpn !== undefined, "the ALPN id that was offered", alpn);
  }),
  check("tng/rats-tls/no-older-tls", facts.olderHandshakes, function* ({ completed }) {
    yield expectThat(!completed, "a failed handshake", words("a TLS 1.2 session"));
  }),
  check("tng/rats-tls/connect-only", facts.otherMethods, function* ({ status }) {
    yield expectThat(status === undefined || status >= 400, "an error status or a reset for GET", status);
  }),

  controlCheck("tng/control/live", "/livez"),
  controlCheck("tng/control/ready", "/readyz"),
  controlCheck("tng/control/status", "/status/", (sides) =>
    expectThat(sides.includes("egress"), 'a list with "egress"', sides),
  ),
  controlCheck("tng/control/status", "/status/egress/", (ids) =>
    expectThat(ids.length > 0, "a list of instances", ids),
  ),
];
