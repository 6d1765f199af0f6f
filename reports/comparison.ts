import type { Report, Result, Status } from "../spec/reports/types.generated.ts";

export interface Column {
  readonly label: string;
  readonly report: Report;
}

/** Of two runs, the second against the first. Of more, only whether they agree. */
export type Change = "newly failing" | "no longer seen" | "fixed" | "newly seen" | "differs" | "same";

export interface Row {
  readonly requirement: Result;
  /** One for each column; missing where that run has no such requirement. */
  readonly results: readonly (Result | undefined)[];
  readonly change: Change;
}

export interface Comparison {
  readonly columns: readonly Column[];
  /** The worst changes first. */
  readonly rows: readonly Row[];
}

export const CHANGES: readonly Change[] = ["newly failing", "no longer seen", "fixed", "newly seen", "differs", "same"];

export function compare(columns: readonly Column[]): Comparison {
  const requirements = new Map(columns.flatMap(({ report }) => report.results).map((result) => [result.id, result]));
  const rows = [...requirements.values()].map((requirement) => {
    const results = columns.map(({ report }) => report.results.find(({ id }) => id === requirement.id));
    return { requirement, results, change: changeOf(results.map((result) => result?.status)) };
  });
  return { columns, rows: rows.sort((one, other) => CHANGES.indexOf(one.change) - CHANGES.indexOf(other.change)) };
}

function changeOf(statuses: readonly (Status | undefined)[]): Change {
  const [before, after] = statuses;
  if (statuses.every((status) => status === before)) return "same";
  if (statuses.length > 2) return "differs";
  if (after === "fail") return "newly failing";
  // A failure that was merely not looked for is not fixed.
  if (after === "pass") return before === "fail" ? "fixed" : "newly seen";
  return before === "pass" || before === "fail" ? "no longer seen" : "differs";
}

/** Such as "2 newly failing, 1 fixed, 140 same". */
export function changeTally({ rows }: Comparison): string {
  return CHANGES.map((change) => [rows.filter((row) => row.change === change).length, change] as const)
    .filter(([count]) => count > 0)
    .map((pair) => pair.join(" "))
    .join(", ");
}
