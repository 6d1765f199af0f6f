import { asObjects } from "../../../protocols/json.ts";
import { type Check, check, expectThat, view, words } from "../../check.ts";
import { privateTexts } from "../facts.ts";
import { searches } from "../searches.ts";
import { exaRequests, exaSearchesFor, modelTurns } from "../upstream.ts";

const ADDRESS_HEADERS = ["x-forwarded-for", "forwarded", "x-real-ip", "true-client-ip", "cf-connecting-ip"];
const VENDOR_FIELDS = ["web_search_options", "pii_check_options", "prompt_injection_check_options"];
/** A shorter key could turn up in a request by chance. */
const SHORTEST_TRACEABLE_KEY = 8;

const keyOf = (authorization = ""): string => authorization.replace(/^Bearer +/i, "");

/** The Exa keys used for each caller's key, where a trial had several callers. */
const keyUses = view((trial) => {
  const uses = searches(trial).flatMap((search) =>
    exaSearchesFor(search, trial).map(({ exchange }) => ({
      exchange,
      caller: search.exchange.request.headers.authorization,
      key: exchange.request.headers["x-api-key"] ?? keyOf(exchange.request.headers.authorization),
    })),
  );
  return new Set(uses.map(({ caller }) => caller)).size > 1 ? uses : [];
});

export const PRIVACY_CHECKS: readonly Check[] = [
  check("web-search/privacy/no-caller-data", exaRequests, function* ({ everything, exchange }, trial) {
    const { headers } = exchange.request;
    const keys = trial.exchanges.map(({ request }) => keyOf(request.headers.authorization));
    for (const key of new Set(keys)) {
      const passedOn =
        key.length >= SHORTEST_TRACEABLE_KEY
          ? everything.includes(key)
          : Object.values(headers).some((value) => keyOf(value) === key);
      yield expectThat(key === "" || !passedOn, "no trace of the caller's key", words("the caller's key"));
    }
    for (const { what, text } of privateTexts(trial))
      yield expectThat(!everything.includes(text), `no trace of the caller's ${what}`, text);
    for (const name of ADDRESS_HEADERS)
      yield expectThat(!(name in headers), "no header that names the caller's address", headers[name], { path: name });
  }),

  check("web-search/privacy/shared-key", keyUses, function* ({ key }, trial) {
    yield expectThat(
      keyUses(trial).every((other) => other.key === key),
      "one Exa key for both callers",
      words("a different key for each"),
    );
  }),

  check("web-search/privacy/no-vendor-fields", searches, function* (search, trial) {
    for (const { request, exchange } of modelTurns(search, trial)) {
      const passed = [
        ...VENDOR_FIELDS.filter((field) => field in request),
        ...asObjects(request.tools).flatMap(({ type }) => (type === "web_search" ? ["tools"] : [])),
      ];
      yield expectThat(passed.length === 0, "none of the search or safeguard fields", passed, { exchange });
    }
  }),
];
