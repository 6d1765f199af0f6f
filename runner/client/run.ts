import { randomUUID } from "node:crypto";
import { ATLS_CLIENTS } from "../../mocks/atlas/clients.ts";
import type { ClientProtocol } from "../../mocks/client/protocol.ts";
import { CLIENT_PROTOCOLS } from "../../mocks/client/protocols.ts";
import { Secrets } from "../../protocols/secrets.ts";
import { FETCH_REQUIREMENTS, type FetchRequirementId } from "../../spec/client/requirements.ts";
import { DEFAULT_PROFILE } from "../../spec/profiles.ts";
import type { Report } from "../../spec/reports/types.generated.ts";
import type { Requirement } from "../../spec/requirement.ts";
import { pickById, UsageError } from "../../spec/usage-error.ts";
import { TOOL } from "../../spec/version.ts";
import { Ledger } from "../ledger.ts";
import type { RunOptions } from "../options.ts";
import { narrowed } from "../plan.ts";
import { inPool } from "../pool.ts";
import { savedFailure, shown } from "../saved.ts";
import type { FetchCase } from "./bench.ts";
import { CLIENT_SUITE, type ClientCase, casesOf, type Outcome } from "./cases.ts";
import { runCommandCase } from "./command.ts";
import { CONNECTION_CASES } from "./connection-cases.ts";
import { withModule } from "./module.ts";
import { REQUEST_CASES } from "./request-cases.ts";

/** Give either `command` or `module`. */
export interface ClientRunOptions
  extends Pick<RunOptions, "only" | "concurrency" | "timeoutMs" | "signal" | "onProgress"> {
  /** A program and its arguments. No shell reads them. */
  readonly command?: readonly string[];
  /** The path of a module that exports `createAtlsFetch`. */
  readonly module?: string;
  /** Protocols that the client must speak. Without any, it is graded on those whose honest case it completes. */
  readonly protocols?: readonly string[];
}

const FETCH_CASES: Partial<Record<FetchRequirementId, FetchCase>> = { ...CONNECTION_CASES, ...REQUEST_CASES };
const DEFAULT_TIMEOUT_MS = 30_000;
const DEFAULT_CONCURRENCY = 2;

/** Every requirement that a client can be graded on. */
export function clientRequirements(protocols = CLIENT_PROTOCOLS, fetchApi = true): Requirement[] {
  return [...protocols.flatMap(casesOf).map(({ requirement }) => requirement), ...(fetchApi ? FETCH_REQUIREMENTS : [])];
}

/** Grades a client against mocks on loopback, and gives the same report as any other run. */
export async function gradeClient(options: ClientRunOptions): Promise<Report> {
  const { command = [], module, only = [], timeoutMs = DEFAULT_TIMEOUT_MS, signal } = options;
  if (command.length > 0 === (module !== undefined)) {
    throw new UsageError("Name one client: a command after --, as in `client -- node client.mjs`, or --module FILE.");
  }
  const startedAt = new Date();
  const known = module === undefined ? CLIENT_PROTOCOLS : [ATLS_CLIENTS];
  const named = [...new Set(options.protocols)].map((id) => pickById("protocol", id, known));
  const protocols = named.length > 0 ? named : known;
  const chosen = narrowed(
    clientRequirements(protocols, module !== undefined),
    only,
    "for this client",
    "conform client --list",
  );
  const run = new ClientRun(options, new Set(chosen.map(({ id }) => id)));
  const errand = { apiKey: `conform-key-${randomUUID()}`, prompt: `Repeat the word ${randomUUID()}` };
  const limits = { timeoutMs, signal };

  if (module === undefined) {
    const due = protocols.filter((protocol) => casesOf(protocol).some(({ requirement }) => run.wants(requirement)));
    const play = (each: ClientCase): Promise<Outcome> => runCommandCase(command, each, errand, limits);
    await run.attestation(due, named.length > 0, play, options.concurrency ?? DEFAULT_CONCURRENCY);
  } else {
    await withModule(module, errand, limits, async ({ attestation, api }) => {
      await run.fetchApi(api, await run.attestation(protocols, true, attestation, 1));
    });
  }

  return {
    formatVersion: 1,
    tool: TOOL,
    run: {
      target: module ?? command.join(" "),
      profile: DEFAULT_PROFILE,
      seed: 1,
      mode: "client",
      synthetic: true,
      startedAt: startedAt.toISOString(),
      durationMs: Math.max(0, Date.now() - startedAt.getTime()),
      requests: 0,
      tokens: 0,
      only: only.length > 0 ? [...only] : undefined,
      interrupted: signal?.aborted || undefined,
      errors: [],
    },
    suites: [{ id: CLIENT_SUITE }],
    results: run.reported.map((requirement) => run.ledger.result(requirement)),
  };
}

const NOT_COMPLETED = "The client does not complete the honest case, so this case would show nothing.";

class ClientRun {
  readonly ledger = new Ledger();
  readonly reported: Requirement[] = [];
  readonly #options: ClientRunOptions;
  readonly #chosen: ReadonlySet<string>;
  readonly #secrets = new Secrets();
  #done = 0;

  constructor(options: ClientRunOptions, chosen: ReadonlySet<string>) {
    this.#options = options;
    this.#chosen = chosen;
  }

  wants({ id }: Requirement): boolean {
    return this.#chosen.has(id);
  }

  /** The honest cases always run, since a refusal means nothing from a client that refuses those. */
  async attestation(
    protocols: readonly ClientProtocol[],
    required: boolean,
    play: (clientCase: ClientCase) => Promise<Outcome>,
    concurrency: number,
  ): Promise<boolean> {
    const tries = [];
    for (const [honest, ...others] of protocols.map(casesOf)) {
      const outcome = await play(honest);
      const cases = others.filter(({ requirement }) => this.wants(requirement));
      tries.push({ honest, cases, outcome, completed: "held" in outcome && outcome.held });
    }
    const speaksAny = tries.some(({ completed }) => completed);
    const due: ClientCase[] = [];
    for (const { honest, cases, outcome, completed } of tries) {
      const requirements = cases.map(({ requirement }) => requirement);
      this.reported.push(honest.requirement, ...requirements);
      if (!completed && speaksAny && !required) {
        const reason = `The client does not seem to speak it. --protocol ${honest.protocol.id} makes that a failure, and says why.`;
        this.ledger.explain([honest.requirement, ...requirements], "skip", reason);
        continue;
      }
      this.#record(honest.requirement, [outcome], honest.protocol);
      if (completed) due.push(...cases);
      else this.ledger.explain(requirements, "inconclusive", NOT_COMPLETED);
    }
    await inPool(due, concurrency, (each) =>
      this.#play(each.requirement, async () => [await play(each)], each.protocol),
    );
    return speaksAny;
  }

  async fetchApi(play: (fetchCase: FetchCase) => Promise<Outcome[]>, completed: boolean): Promise<void> {
    for (const requirement of FETCH_REQUIREMENTS.filter((each) => this.wants(each))) {
      this.reported.push(requirement);
      const fetchCase = FETCH_CASES[requirement.id];
      if (!completed) this.ledger.explain([requirement], "inconclusive", NOT_COMPLETED);
      else if (fetchCase) await this.#play(requirement, () => play(fetchCase), ATLS_CLIENTS);
    }
  }

  async #play(requirement: Requirement, play: () => Promise<Outcome[]>, protocol: ClientProtocol): Promise<void> {
    const { signal, onProgress } = this.#options;
    this.#record(requirement, signal?.aborted ? [] : await play(), protocol);
    const total = Math.max(++this.#done, this.#chosen.size);
    onProgress?.({ phase: "probing", done: this.#done, total, subject: requirement.id, failures: this.ledger.failing });
  }

  #record(requirement: Requirement, outcomes: readonly Outcome[], protocol: ClientProtocol): void {
    const { signal, module, command = [] } = this.#options;
    // A client that was killed has refused nothing.
    if (signal?.aborted) {
      this.ledger.explain([requirement], "error", "The run was interrupted.");
      return;
    }
    const client = module === undefined ? ["--protocol", protocol.id, "--", ...command] : ["--module", module];
    for (const outcome of outcomes) {
      if ("unseen" in outcome) {
        this.ledger.explain([requirement], outcome.unseen, shown(outcome.reason, this.#secrets));
        continue;
      }
      const failures = outcome.held ? [] : [savedFailure(outcome, undefined, this.#secrets)];
      const grades = new Map([[requirement.id, { sightings: Number(outcome.held), failures }]]);
      this.ledger.record(grades, () => ({ repeat: ["client", "--only", requirement.id, ...client] }));
    }
  }
}
