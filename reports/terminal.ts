import picocolors from "picocolors";
import type { Report, Result, Status } from "../spec/reports/types.generated.ts";
import { countOf, placeOf, STATUSES } from "./outcome.ts";
import { plural, printable, shellCommand } from "./text.ts";

export interface TerminalStyle {
  readonly colour: boolean;
  /** How the user starts the tool, such as `["pnpm", "conform"]`. */
  readonly command: readonly string[];
}

type Colours = ReturnType<typeof picocolors.createColors>;
type Explained = { readonly id: string; readonly reason?: string };

const TINTS = { pass: "green", fail: "red", inconclusive: "yellow", skip: "dim", error: "magenta" } as const;
const LONGEST_REQUEST_SHOWN = 400;
const MOST_IDS_SHOWN = 8;

/** The outcome of a run, for a person. Each line starts with our own text, never the target's. */
export function renderTerminal(report: Report, { colour, command }: TerminalStyle): string {
  const colours = picocolors.createColors(colour);
  const { run, results, suites } = report;
  const failed = results
    .filter(({ status }) => status === "fail")
    .sort((one, other) => one.level.localeCompare(other.level));
  const width = Math.max(...suites.map(({ id }) => id.length));
  const facts = [
    run.profile,
    run.mode,
    run.synthetic && "synthetic evidence",
    run.model && `model ${run.model}`,
    `seed ${run.seed}`,
  ];
  const blocks = [
    ...failed.map((result) => failureLines(result, command, colours)),
    ...byReason(
      results.filter(({ status }) => status === "inconclusive"),
      "inconclusive",
      colours,
    ),
    ...byReason(errorsOf(report), "error", colours),
    [
      `${colours.bold(`Graded ${printable(run.target)}`)} (${printable(facts.filter(Boolean).join(", "))})`,
      ...suites.map(({ id }) => {
        const own = results.filter(({ suite }) => suite === id);
        return `  ${id.padEnd(width)}  ${own.length > 0 ? tally(own, colours) : colours.dim("not graded")}`;
      }),
      `${plural(run.requests, "request")}, ${plural(run.tokens, "token")}, ${(run.durationMs / 1000).toFixed(1)} s`,
      ...(run.interrupted ? [colours.yellow("The run was interrupted: this report is partial.")] : []),
    ],
  ];
  return blocks.map((lines) => lines.join("\n")).join("\n\n");
}

function tally(results: readonly Result[], colours: Colours): string {
  return STATUSES.filter((status) => countOf(results, status) > 0)
    .map((status) => colours[TINTS[status]](`${countOf(results, status)} ${status}`))
    .join(", ");
}

function failureLines(
  { id, level, rule, failures: [failure] }: Result,
  command: readonly string[],
  colours: Colours,
): string[] {
  const request = failure?.exchange?.request.body;
  const body = request && !request.encoding ? request.text : "";
  const rows = {
    rule,
    at: failure && placeOf(failure),
    wanted: failure?.wanted,
    seen: failure?.seen,
    [failure?.shrunk ? "shrunk" : "sent"]:
      body.length > LONGEST_REQUEST_SHOWN ? `${body.slice(0, LONGEST_REQUEST_SHOWN)}…` : body,
    repeat: failure?.repeat && shellCommand([...command, ...failure.repeat]),
  };
  return [
    `${colours[level === "must" ? "red" : "yellow"]("FAIL")} ${colours.bold(id)} (${level})`,
    ...Object.entries(rows).flatMap(([label, text]) =>
      text ? [`  ${colours.dim(label.padEnd(6))}  ${printable(text)}`] : [],
    ),
  ];
}

/** Probes and checks that could not run, without the requirements that merely waited on such a probe. */
function errorsOf({ run, results }: Report): Explained[] {
  const known = new Set(run.errors.map(({ message }) => message));
  return [
    ...run.errors.map(({ probe, message }) => ({ id: probe, reason: message })),
    ...results.filter(({ status, reason = "" }) => status === "error" && !known.has(reason)),
  ];
}

function byReason(entries: readonly Explained[], status: Status, colours: Colours): string[][] {
  const groups = new Map<string, string[]>();
  for (const { id, reason = "" } of entries) groups.set(reason, [...(groups.get(reason) ?? []), id]);
  return [...groups].map(([reason, ids]) => [
    `${colours[TINTS[status]](status.toUpperCase())} ${printable(reason)}`,
    ...ids.slice(0, MOST_IDS_SHOWN).map((id) => `  ${id}`),
    ...(ids.length > MOST_IDS_SHOWN ? [`  and ${ids.length - MOST_IDS_SHOWN} more`] : []),
  ]);
}
