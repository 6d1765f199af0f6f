import type { Failure, Report, Result, Status } from "../spec/reports/types.generated.ts";

export const STATUSES: readonly Status[] = ["pass", "fail", "inconclusive", "skip", "error"];

export function countOf(results: readonly Result[], status: Status): number {
  return results.filter((result) => result.status === status).length;
}

/** 1 when a `must` failed, else 2 when the run was cut short or graded nothing, else 0. */
export function exitCodeOf({ run, results }: Report, strict = false): 0 | 1 | 2 {
  if (results.some(({ status, level }) => status === "fail" && (strict || level === "must"))) return 1;
  const graded = countOf(results, "pass") + countOf(results, "fail");
  if (run.interrupted || run.errors.length > 0 || countOf(results, "error") > 0 || graded === 0) return 2;
  return strict && countOf(results, "inconclusive") > 0 ? 1 : 0;
}

/** Where a failure stands, such as "POST /v1/responses, event 7, $.item.status". */
export function placeOf({ exchange, event, path }: Failure): string {
  const url = exchange && URL.canParse(exchange.request.url) ? new URL(exchange.request.url) : undefined;
  return [url && `${exchange?.request.method} ${url.pathname}`, event !== undefined && `event ${event}`, path]
    .filter(Boolean)
    .join(", ");
}
