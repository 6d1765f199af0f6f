import { parseUsageMetrics } from "../../../protocols/web-search/usage-metrics.ts";
import { USAGE_HEADER, USAGE_REQUEST_HEADER } from "../../../spec/web-search/names.ts";
import { type Check, check, expectThat, type Finding, type Trial, view, where, words } from "../../check.ts";
import { inside, replyOf, type TokenCounts } from "../../core/replies.ts";
import { everyReply, type Search, searches } from "../searches.ts";
import { modelTurns } from "../upstream.ts";
import { scriptedSearches } from "./search.ts";

const AT = { path: USAGE_HEADER };

const isAsked = ({ exchange }: Search): boolean => exchange.request.headers[USAGE_REQUEST_HEADER] === "true";
const valueIn = ({ exchange: { reply } }: Search): string | undefined =>
  reply.trailers[USAGE_HEADER] ?? reply.headers[USAGE_HEADER];

/** After a failure there is no total to report. */
const asked = where(everyReply, (search) => isAsked(search) && search.ending !== "failed");

const values = view((trial) =>
  asked(trial).flatMap((search) => {
    const value = valueIn(search);
    return value === undefined ? [] : [{ ...search, value, parsed: parseUsageMetrics(value) }];
  }),
);
const readable = view((trial) =>
  values(trial).flatMap(({ parsed, ...rest }) => ("metrics" in parsed ? [{ ...rest, ...parsed }] : [])),
);

/** Compares a reply's usage with the sum of what the harness's model reported. */
function* expectSummed(search: Search, trial: Trial, ...keys: (keyof TokenCounts)[]): Generator<Finding> {
  const turns = modelTurns(search, trial).map((turn) => replyOf(turn)?.usage?.value);
  if (!search.usage || trial.exchanges.length > 1 || turns.length < 2 || turns.includes(undefined)) return;
  for (const key of keys) {
    const sum = turns.reduce((total, turn) => total + Number(turn?.[key] ?? 0), 0);
    const seen = search.usage.value[key];
    if (sum > 0)
      yield expectThat(seen === sum, `${sum} ${key} tokens, over ${turns.length} turns`, seen, search.usage.place);
  }
}

export const USAGE_CHECKS: readonly Check[] = [
  check(
    "web-search/usage/opt-in",
    where(everyReply, ({ exchange }) => !(USAGE_REQUEST_HEADER in exchange.request.headers)),
    function* (search) {
      yield expectThat(valueIn(search) === undefined, "no usage header or trailer", valueIn(search), AT);
    },
  ),

  check(
    "web-search/usage/header",
    where(asked, ({ stream }) => !stream),
    function* ({ exchange: { reply } }) {
      yield expectThat(USAGE_HEADER in reply.headers, "the usage header", undefined, AT);
    },
  ),

  check(
    "web-search/usage/trailer",
    where(asked, ({ stream }) => stream),
    function* ({ exchange: { reply } }) {
      if (reply.trailersUnknown || reply.ending.kind !== "complete") return;
      yield expectThat(
        USAGE_HEADER in reply.trailers,
        "the usage trailer",
        words(USAGE_HEADER in reply.headers ? "a header instead" : "nothing"),
        AT,
      );
    },
  ),

  check("web-search/usage/format", values, function* ({ value, parsed }) {
    if ("problem" in parsed) {
      yield expectThat(false, "prompt=N,completion=N,total=N", words(`${parsed.problem}: ${value}`), AT);
      return;
    }
    const {
      prompt,
      completion,
      total,
      cached_prompt_tokens: cached,
      uncached_prompt_tokens: uncached,
    } = parsed.metrics;
    yield expectThat(total === prompt + completion, `total=${prompt + completion}`, value, AT);
    if (cached !== undefined && uncached !== undefined)
      yield expectThat(cached + uncached === prompt, `cached and uncached that add up to ${prompt}`, value, AT);
  }),

  check("web-search/usage/matches-body", readable, function* ({ usage, metrics, value }) {
    if (!usage) return;
    const { input, output } = usage.value;
    const wanted = `prompt=${JSON.stringify(input)},completion=${JSON.stringify(output)}, as in the body`;
    yield expectThat(metrics.prompt === input && metrics.completion === output, wanted, value, AT);
  }),

  check("web-search/usage/in-response", searches, ({ response, ending, usage }) =>
    response && ending === "normal"
      ? [expectThat(usage !== undefined, "token counts", response.value.usage, inside(response, ".usage"))]
      : [],
  ),

  check("web-search/usage/names-model", readable, ({ metrics, value }) => [
    expectThat(Boolean(metrics.model), "model=NAME", value, AT),
  ]),

  check("web-search/usage/counts-calls", readable, function* ({ calls, metrics, value }) {
    const searched = calls.some(({ kind, status }) => kind === "search" && status === "completed");
    if (searched) yield expectThat((metrics.web_search_calls ?? 0) > 0, "web_search_calls=N", value, AT);
  }),

  check("web-search/usage/sums-turns", scriptedSearches, (search, trial) =>
    expectSummed(search, trial, "input", "output"),
  ),
  check("web-search/usage/sums-cached", scriptedSearches, (search, trial) => expectSummed(search, trial, "cached")),
];
