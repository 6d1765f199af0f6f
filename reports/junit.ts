import type { Report, Result } from "../spec/reports/types.generated.ts";
import { countOf, placeOf } from "./outcome.ts";
import { printable } from "./text.ts";

function xml(text: string): string {
  return printable(text).replace(/[<>&"']/g, (char) => `&#${char.charCodeAt(0)};`);
}

function counts(results: readonly Result[]): string {
  const skipped = countOf(results, "skip") + countOf(results, "inconclusive");
  return `tests="${results.length}" failures="${countOf(results, "fail")}" errors="${countOf(results, "error")}" skipped="${skipped}"`;
}

function outcomeOf({ status, level, rule, reason = "", failures }: Result): string {
  if (status === "pass") return "";
  if (status === "error") return `<error message="${xml(reason)}"/>`;
  if (status !== "fail") return `<skipped message="${xml(`${status}: ${reason}`)}"/>`;
  const lines = failures.flatMap((failure) => [
    `at: ${placeOf(failure)}`,
    `wanted: ${failure.wanted}`,
    `seen: ${failure.seen}`,
  ]);
  return `<failure type="${level}" message="${xml(rule)}">${lines.map(xml).join("\n")}</failure>`;
}

export function renderJunit({ results, run }: Report): string {
  const suites = [...new Set(results.map(({ suite }) => suite))].flatMap((suite) => {
    const own = results.filter((result) => result.suite === suite);
    return [
      `  <testsuite name="${xml(suite)}" ${counts(own)} timestamp="${xml(run.startedAt)}">`,
      ...own.map(
        (result) => `    <testcase classname="${xml(suite)}" name="${xml(result.id)}">${outcomeOf(result)}</testcase>`,
      ),
      "  </testsuite>",
    ];
  });
  const opening = `<testsuites name="enclave-conform" ${counts(results)} time="${run.durationMs / 1000}">`;
  return ['<?xml version="1.0" encoding="UTF-8"?>', opening, ...suites, "</testsuites>", ""].join("\n");
}
