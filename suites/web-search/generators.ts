import fc from "fast-check";
import type { JsonObject } from "../../protocols/json.ts";
import { awkwardText } from "../core/generators.ts";

/** Subjects on which any web has pages. */
export const topic = fc.constantFrom(
  "ocean tides",
  "solar power",
  "sourdough bread",
  "honey bees",
  "confidential computing",
  "planet Mercury",
);

/** Each takes two UTF-16 units, so that offsets in the wrong unit show. */
const emoji = fc.constantFrom("🌊", "🐝", "🔭", "🧭");

/** A request to search and cite, whose answer has a wide character ahead of its links. */
export const citingPrompt: fc.Arbitrary<string> = fc
  .tuple(emoji, topic, awkwardText)
  .map(
    ([sign, subject, extra]) =>
      `Search the web for "${sign} ${subject}".${extra} Begin with ${sign}, answer in two sentences and cite sources as links.`,
  );

export function exactSearch(...queries: readonly string[]): string {
  const each = queries.length > 1 ? `, in ${queries.length} separate searches` : "";
  const quoted = queries.map((query) => `"${query}"`).join(" and ");
  return `Search the web for exactly ${quoted}${each}, changing nothing, then answer in one sentence.`;
}

const hostname = fc.stringMatching(/^[a-z]{3,8}$/).map((name) => `${name}.example`);
export const hostnames = fc.uniqueArray(hostname, { minLength: 1, maxLength: 3 });
export const country = fc.constantFrom("US", "GB", "DE", "JP", "BR");
export const category = fc.constantFrom("news", "research paper");
const contentMode = fc.constantFrom("highlights", "text");
/** Never one of the tiers' own budgets, so that an ignored value shows. */
export const contentBudget = fc.integer({ min: 101, max: 1999 }).map((characters) => characters | 1);

export function moment(fromYear: number, untilYear: number): fc.Arbitrary<string> {
  return fc
    .integer({ min: Date.UTC(fromYear, 0) / 1000, max: Date.UTC(untilYear, 0) / 1000 })
    .map((seconds) => new Date(seconds * 1000).toISOString().replace(".000", ""));
}

export function day(fromYear: number, untilYear: number): fc.Arbitrary<string> {
  return moment(fromYear, untilYear).map((text) => text.slice(0, "YYYY-MM-DD".length));
}

const GENTLE = {
  search_context_size: fc.constantFrom("low", "medium", "high"),
  user_location: country.map((code) => ({ type: "approximate", approximate: { country: code } })),
  content_mode: contentMode,
  max_content_chars: contentBudget,
};

/** Options that leave a search with results. */
export const gentleOptions: fc.Arbitrary<JsonObject> = fc.record(GENTLE, { requiredKeys: [] });

/** Any valid options. A search under them may find nothing. */
export const anyOptions: fc.Arbitrary<JsonObject> = fc.record(
  {
    ...GENTLE,
    filters: hostnames.map((excluded_domains) => ({ excluded_domains })),
    category,
    start_published_date: fc.oneof(day(2000, 2020), moment(2000, 2020)),
    end_published_date: fc.oneof(day(2024, 2030), moment(2024, 2030)),
    max_age_hours: fc.integer({ min: 1, max: 100_000 }),
  },
  { requiredKeys: [] },
);
