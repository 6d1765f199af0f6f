import { REQUIREMENTS } from "../spec/catalogue.ts";
import type { ProfileId } from "../spec/profiles.ts";
import type { Result, SuiteOutcome } from "../spec/reports/types.generated.ts";

/** Counts each graded suite's observable requirements that have no result, so that `--only` cannot raise a score. */
export function withLeftOut(
  suites: readonly SuiteOutcome[],
  results: readonly Result[],
  profile: ProfileId,
): SuiteOutcome[] {
  const graded = new Set(results.map(({ id }) => id));
  return suites.map((outcome) => {
    const missing = REQUIREMENTS.filter(
      ({ id, suite, profiles, unobservable }) =>
        suite === outcome.id && profiles.includes(profile) && !unobservable && !graded.has(id),
    );
    const narrowed = missing.length > 0 && results.some(({ suite }) => suite === outcome.id);
    return narrowed ? { ...outcome, leftOut: missing.length } : outcome;
  });
}
