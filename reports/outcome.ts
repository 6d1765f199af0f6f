import type { Failure, JudgedEntry, Report, Result, Status } from "../spec/reports/types.generated.ts";

export const STATUSES: readonly Status[] = ["pass", "fail", "inconclusive", "skip", "error"];

/** The reason of a requirement whose probes all fell to other shards. */
export const OTHER_SHARD = "It belongs to another shard.";

export const MOST_FAILURES = 3;

export function requestSize({ exchange }: Failure): number {
  return exchange?.request.body.bytes ?? 0;
}

/** Smaller requests are easier to read. Among equals, the shrunk one comes first. */
function weight(failure: Failure): number {
  return requestSize(failure) - (failure.shrunk ? 0.5 : 0);
}

/** The few failures of a requirement that a report keeps: unlike each other, and the smallest first. */
export function firstFailures(failures: readonly Failure[]): Failure[] {
  const all = failures.toSorted(
    (one, other) => weight(one) - weight(other) || (one.probe ?? "").localeCompare(other.probe ?? ""),
  );
  const differs = (failure: Failure, at: number): boolean =>
    at ===
    all.findIndex(
      ({ wanted, seen, path }) => wanted === failure.wanted && seen === failure.seen && path === failure.path,
    );
  return all.filter(differs).slice(0, MOST_FAILURES);
}

export function countOf(results: readonly Result[], status: Status): number {
  return results.filter((result) => result.status === status).length;
}

/** The baseline's entry for a requirement that fails. */
export function expectationOf({ baseline = [] }: Report, { id }: Result): JudgedEntry | undefined {
  return baseline.find((entry) => entry.id === id && entry.state === "failing");
}

/** New failures before expected ones, and among each `must` before `should`. */
export function failedResults(report: Report): Result[] {
  const rank = (result: Result): number => (expectationOf(report, result) ? 2 : 0) + (result.level === "must" ? 0 : 1);
  return report.results.filter(({ status }) => status === "fail").sort((one, other) => rank(one) - rank(other));
}

/** The baseline's entries that fail the run, each with what to do about it. */
export function staleEntries({ baseline = [] }: Report): { id: string; problem: string }[] {
  return baseline.flatMap(({ id, state }) => {
    if (state === "passing") return { id, problem: "It now passes. Remove it, or run with --update-baseline." };
    return state === "unknown" ? { id, problem: "No requirement has this id. Correct it or remove it." } : [];
  });
}

/** 1 for an unexpected failure or a stale baseline, else 2 when the run was cut short or graded nothing, else 0. */
export function exitCodeOf(report: Report, strict = false): 0 | 1 | 2 {
  const { run, results } = report;
  const unexpected = failedResults(report).filter((result) => !expectationOf(report, result));
  if (unexpected.some(({ level }) => strict || level === "must") || staleEntries(report).length > 0) return 1;
  const graded = countOf(results, "pass") + countOf(results, "fail");
  if (run.interrupted || run.errors.length > 0 || countOf(results, "error") > 0 || graded === 0) return 2;
  // What one shard did not see, another may have.
  const whole = (run.shard?.count ?? 1) === 1;
  return strict && whole && countOf(results, "inconclusive") > 0 ? 1 : 0;
}

/** Whether a result is `error` because what was seen could not be judged, rather than because a probe could not run. */
export function checkCrashed({ run }: Report, { status, reason }: Result): boolean {
  return status === "error" && !run.errors.some(({ message }) => message === reason);
}

export interface Explained {
  readonly id: string;
  readonly reason?: string;
}

/** Probes and checks that could not run, without the requirements that merely waited on such a probe. */
export function errorsOf(report: Report): Explained[] {
  return [
    ...report.run.errors.map(({ probe, message }) => ({ id: probe, reason: message })),
    ...report.results.filter((result) => checkCrashed(report, result)),
  ];
}

export function idsByReason(entries: readonly Explained[]): [reason: string, ids: string[]][] {
  const groups = new Map<string, string[]>();
  for (const { id, reason = "" } of entries) groups.set(reason, [...(groups.get(reason) ?? []), id]);
  return [...groups];
}

/** Where a failure stands, such as "POST /v1/responses, event 7, $.item.status". */
export function placeOf({ exchange, event, path }: Failure): string {
  const url = exchange && URL.canParse(exchange.request.url) ? new URL(exchange.request.url) : undefined;
  return [url && `${exchange?.request.method} ${url.pathname}`, event !== undefined && `event ${event}`, path]
    .filter(Boolean)
    .join(", ");
}
