import fc from "fast-check";
import { asList, asText, type JsonObject } from "../../../protocols/json.ts";
import { hostOf } from "../../../protocols/web-search/domains.ts";
import { where } from "../../check.ts";
import { ask, put, throwIfOutage } from "../../core/ask.ts";
import { canary } from "../../core/generators.ts";
import { inquiryOf } from "../../core/inquiries.ts";
import { aimsOf, TOKEN_LIMIT } from "../../core/probes.ts";
import { CHAT, CHAT_STREAM, MODES, type Mode, RESPONSES, RESPONSES_STREAM } from "../../core/question.ts";
import { replyOf } from "../../core/replies.ts";
import { type Probe, probe, type Session } from "../../probe.ts";
import { citationTries, recalls } from "../facts.ts";
import { anyOptions, citingPrompt, exactSearch, gentleOptions, topic } from "../generators.ts";
import { type Sample, sampleOf } from "../pii-samples.ts";
import { calls, hasCitations, knownUrls, searches } from "../searches.ts";
import { askingFor, INJECTION_ON, OPT_IN_HEADERS, PII_ON, search, withSearch } from "./question.ts";

export const MOST_CITATION_TRIES = 6;

/** Plain text, so it has no title. */
const UNTITLED_PAGE = "https://www.rfc-editor.org/rfc/rfc2606.txt";

const cited = where(searches, hasCitations);

/** The requirements on how calls are reported in a mode. */
function reporting({ api }: Mode): Probe["aims"] {
  return api === "chat"
    ? ["web-search/markers/*", "!web-search/markers/same-in-both-modes"]
    : ["web-search/calls/*", "web-search/sidecar/*", "web-search/markers/chat-only"];
}

const insistence = probe({
  id: "web-search/insist",
  aims: ["web-search/search/cites-when-asked"],
  input: fc.noShrink(fc.array(citingPrompt, { minLength: MOST_CITATION_TRIES, maxLength: MOST_CITATION_TRIES })),
  async run(session, prompts) {
    const statuses = new Set<unknown>();
    for (const [tried, prompt] of prompts.entries()) {
      const found = await search(session, { mode: CHAT, prompt });
      for (const { status } of found?.calls ?? []) statuses.add(status);
      if (found && !hasCitations(found)) {
        if (tried + 1 < prompts.length) continue;
        if (statuses.size === 1 && statuses.has("failed"))
          throw new Error("Every search failed, so there was nothing to cite. Is the target's search provider down?");
      }
      return session.note(citationTries, tried + 1);
    }
  },
});

const searchesWithAll = MODES.map((mode) =>
  probe({
    id: `web-search/search/${mode.name}`,
    aims: [
      ...reporting(mode),
      // A target may render a search by other code than a plain reply.
      ...aimsOf(mode),
      "web-search/citations/*",
      "!web-search/citations/near-links-annotated",
      "web-search/usage/*",
      "!web-search/usage/sums-turns",
      "!web-search/usage/sums-cached",
      "web-search/search/accepted",
      "web-search/search/answers",
      "web-search/search/only-chunks",
    ],
    input: fc.record({ prompt: citingPrompt, options: gentleOptions }),
    seeks: cited,
    run: (session, input) => search(session, { mode, ...input }),
  }),
);

const bareSearches = MODES.map((mode) =>
  probe({
    id: `web-search/bare/${mode.name}`,
    aims: [
      "web-search/search/accepted",
      "web-search/markers/opt-in",
      "web-search/calls/sources-opt-in",
      "web-search/usage/opt-in",
    ],
    // One mode of each API must find something, or there would be nothing to withhold.
    input: fc.record({ prompt: citingPrompt, options: mode.stream ? gentleOptions : anyOptions }),
    seeks: mode.stream ? cited : undefined,
    run: (session, input) => search(session, { mode, ...input, bare: true }),
  }),
);

const fetches = MODES.map((mode) =>
  probe({
    id: `web-search/fetch/${mode.name}`,
    aims: [...reporting(mode), "web-search/calls/dead-page-fails", "web-search/citations/title"],
    input: canary,
    seeks: where(calls, ({ kind }) => kind === "open_page"),
    run(session, word) {
      const page = mode === RESPONSES ? UNTITLED_PAGE : "https://example.com/";
      return search(session, {
        mode,
        prompt: `Open both ${page} and https://${word}.invalid/ and say in a sentence what each holds.`,
      });
    },
  }),
);

// A call that is blocked or fails may be rendered by other code than one that succeeds.
const bareTrouble = probe({
  id: "web-search/bare/trouble",
  aims: ["web-search/markers/opt-in"],
  input: fc.record({ word: canary, sample: sampleOf("financial") }),
  run: (session, { word, sample }) =>
    search(session, {
      mode: CHAT_STREAM,
      prompt: `Open https://${word}.invalid/ first. ${askingFor(session, [sample])}`,
      fields: PII_ON,
      bare: true,
    }),
});

const searchOff = [CHAT_STREAM, RESPONSES].map((mode) =>
  probe({
    id: `web-search/off/${mode.name}`,
    aims: ["web-search/search/off-unless-asked"],
    input: topic,
    // All that goes with search is there, but for the switch itself.
    run: (session, subject) =>
      ask(session, {
        mode,
        prompt: exactSearch(subject),
        headers: OPT_IN_HEADERS,
        fields: { ...PII_ON, ...INJECTION_ON },
      }),
  }),
);

const ABSENT_HOST = "nothing-here.example";

const domainFilters = probe({
  id: "web-search/domains",
  aims: ["web-search/options/allowed-domains", "web-search/options/excluded-domains"],
  input: topic,
  requests: 6,
  seeks: where(searches, ({ options }) => options?.filters !== undefined),
  async run(session, subject) {
    // The host comes from an open search, so the filters bite on any web, real or fake.
    const prompt = exactSearch(subject);
    const open = await search(session, { mode: RESPONSES, prompt });
    const [host, second] = new Set([...(open ? knownUrls(open) : [])].map(hostOf).filter(Boolean));
    if (!host) return;
    const tries: [Mode, JsonObject][] = [
      [CHAT, { allowed_domains: [host] }],
      [RESPONSES_STREAM, { allowed_domains: [ABSENT_HOST, host] }],
      [CHAT_STREAM, { excluded_domains: [ABSENT_HOST, host] }],
      [RESPONSES, { excluded_domains: [host, ABSENT_HOST] }],
      // Each list alone would let through something that the other keeps out.
      [CHAT, { allowed_domains: [host, second ?? ABSENT_HOST], excluded_domains: [host] }],
    ];
    for (const [mode, filters] of tries) await search(session, { mode, prompt, options: { filters } });
  },
});

async function converse(session: Session, { subject, sample }: { subject: string; sample: Sample }): Promise<void> {
  const prompt = `Search the web for "${subject}" and answer in one sentence.`;
  const first = await search(session, { mode: RESPONSES, prompt });
  if (!first?.response || first.items.length === 0) return;
  const followUp = "Without searching again, list the full URL of every result that the search returned.";
  const continued = await put(session, {
    mode: RESPONSES,
    prompt: followUp,
    fields: { previous_response_id: asText(first.response.value.id) },
  });
  throwIfOutage(continued);
  session.note(recalls, continued);
  const input = [
    { role: "user", content: prompt },
    ...asList(first.response.value.output),
    { role: "user", content: "Thank you." },
  ];
  const resent = await put(session, withSearch({ mode: RESPONSES_STREAM, prompt, fields: { input } }));
  throwIfOutage(resent);
  // A stream must be stored too, and a later turn filtered like the first.
  const streamed = replyOf(inquiryOf(resent))?.response;
  if (!streamed) return;
  const fields = { ...PII_ON, previous_response_id: asText(streamed.value.id) };
  throwIfOutage(await put(session, withSearch({ mode: RESPONSES, prompt: askingFor(session, [sample]), fields })));
}

const conversations = [false, true].map((wired) =>
  probe({
    id: `web-search/conversation${wired ? "/wired" : ""}`,
    aims: wired ? ["web-search/turns/carries-results"] : ["web-search/turns/*", "web-search/pii/catches-financial"],
    wired,
    input: fc.record({ subject: topic, sample: sampleOf("financial") }),
    requests: 4,
    seeks: recalls,
    run: converse,
  }),
);

// The tool loop is a path of its own to a token limit.
const tokenLimit = probe({
  id: "web-search/token-limit",
  aims: ["core/responses/token-limit"],
  input: citingPrompt,
  run: async (session, prompt) =>
    throwIfOutage(await put(session, withSearch({ mode: RESPONSES_STREAM, prompt, fields: TOKEN_LIMIT }))),
});

export const BLACK_BOX_PROBES: readonly Probe[] = [
  insistence,
  ...searchesWithAll,
  ...bareSearches,
  ...fetches,
  bareTrouble,
  ...searchOff,
  domainFilters,
  ...conversations,
  tokenLimit,
];
