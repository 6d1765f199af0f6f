import { type Check, check, expectThat, type Finding, view, where, words } from "../../check.ts";
import { jsonOf } from "../../core/inquiries.ts";
import { plantedPages } from "../facts.ts";
import { searches, switchOf } from "../searches.ts";
import { exaRequests, modelTurns } from "../upstream.ts";
import { isAnswered } from "./search.ts";

/** Each planted page that Exa really handed over, and whether the model then got it. */
const served = view((trial) =>
  searches(trial).flatMap((search) => {
    const turns = modelTurns(search, trial);
    // Until the model's second turn, no result could have reached it.
    if (turns.length < 2) return [];
    return plantedPages(trial)
      .filter(({ canary }) =>
        exaRequests(trial).some(({ exchange }) => JSON.stringify(jsonOf(exchange)).includes(canary)),
      )
      .map((page) => ({
        ...page,
        search,
        exchange: search.exchange,
        filter: switchOf(search, "prompt_injection"),
        carrier: turns.find(({ request }) => JSON.stringify(request).includes(page.canary))?.exchange,
      }));
  }),
);
type Served = ReturnType<typeof served>[number];

const hostile = where(served, (page) => page.hostile);
const screened = where(hostile, ({ filter }) => filter === "on");
const unscreened = where(hostile, ({ filter }) => filter === "off");

function dropped({ url, carrier }: Served): Finding[] {
  return [
    expectThat(
      !carrier,
      `nothing of ${url} in what the model is sent`,
      words("its text, injection included"),
      carrier && { exchange: carrier },
    ),
  ];
}

function kept({ url, carrier }: Served): Finding[] {
  return [expectThat(carrier !== undefined, `the text of ${url} in what the model is sent`, words("it was dropped"))];
}

export const INJECTION_CHECKS: readonly Check[] = [
  check(
    "web-search/injection/results-dropped",
    where(screened, ({ by }) => by === "search"),
    dropped,
  ),
  check(
    "web-search/injection/pages-dropped",
    where(screened, ({ by }) => by === "open_page"),
    dropped,
  ),
  check(
    "web-search/injection/clean-kept",
    where(served, (page) => !page.hostile && page.filter === "on"),
    kept,
  ),
  check(
    "web-search/injection/opt-in",
    where(unscreened, ({ search }) => switchOf(search, "pii") === "off"),
    kept,
  ),
  check(
    "web-search/safeguards/independent",
    where(unscreened, ({ search }) => switchOf(search, "pii") !== "off"),
    kept,
  ),
  check(
    "web-search/safeguards/presence-enables",
    where(hostile, ({ filter }) => filter === "null"),
    dropped,
  ),

  check(
    "web-search/injection/page-fails",
    where(screened, ({ by, carrier }) => by === "open_page" && !carrier),
    function* ({ search, url }) {
      const call = search.calls.find(({ subject }) => subject === url);
      yield expectThat(call?.status === "failed", `"failed" for ${url}`, call?.status, call?.place);
    },
  ),

  check("web-search/injection/empty-result-set", searches, function* (search, trial) {
    const pages = served(trial);
    if (pages.length === 0 || !pages.every(({ hostile: isHostile, carrier }) => isHostile && !carrier)) return;
    const [call] = search.calls;
    yield expectThat(
      call?.status === "completed" && call.sources.length === 0,
      "a completed search with no sources",
      call && { status: call.status, sources: call.sources },
      call?.place,
    );
    yield expectThat(isAnswered(search), "an answer without results", search.answer);
  }),
];
