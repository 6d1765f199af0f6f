import { appendFileSync } from "node:fs";
import { heldTo, readBaseline, updateBaseline } from "../reports/baseline.ts";
import type { BaselineFile } from "../reports/baseline-text.ts";
import { ensureWritable, writeAtomically } from "../reports/files.ts";
import { renderMarkdown } from "../reports/markdown.ts";
import { exitCodeOf } from "../reports/outcome.ts";
import { renderTerminal } from "../reports/terminal.ts";
import { printable } from "../reports/text.ts";
import { prepareFolder, writeReports } from "../reports/write.ts";
import type { Report } from "../spec/reports/types.generated.ts";
import { describeError, UsageError } from "../spec/usage-error.ts";
import type { OutcomeFlags } from "./outcome-flags.ts";
import { ownCommand, useColour } from "./output.ts";

/** Ends a run of any kind. What can go wrong with the flags is found before `run` spends anything. */
export async function conclude(flags: OutcomeFlags, run: () => Promise<Report>): Promise<void> {
  const file = baselineOf(flags);
  prepareFolder(flags.out);
  const found = await run();
  const update = file && flags.updateBaseline ? updateBaseline(file, found) : undefined;
  const report = file ? heldTo(found, update?.entries ?? file.baseline.expectedFailures ?? []) : found;
  const command = ownCommand();
  console.log(renderTerminal(report, { colour: useColour(), command }));
  writeReports(report, flags.out, command);
  if (file && update) {
    if (update.text !== file.text) writeAtomically(file.path, update.text, "--baseline");
    const advice = update.added.length > 0 ? " Give each new entry its reason." : "";
    console.log(
      `Baseline ${printable(file.path)}: ${update.added.length} added, ${update.removed.length} removed.${advice}`,
    );
    for (const { id, reason } of update.removed) console.log(`  removed ${printable(`${id}: ${reason}`)}`);
  }
  addToJobSummary(() => renderMarkdown(report, command));
  console.log(`Reports are in ${printable(flags.out)}`);
  process.exitCode = exitCodeOf(report, flags.strict);
}

function baselineOf({ baseline, updateBaseline = false }: OutcomeFlags): BaselineFile | undefined {
  if (baseline === undefined) {
    if (updateBaseline) throw new UsageError("--update-baseline needs a file to write. Add --baseline FILE.");
    return undefined;
  }
  if (updateBaseline) ensureWritable(baseline, "--baseline");
  return readBaseline(baseline, updateBaseline);
}

/** On GitHub Actions. A summary that cannot be written does not change the outcome. */
export function addToJobSummary(markdown: () => string): void {
  const path = process.env.GITHUB_STEP_SUMMARY;
  if (!path) return;
  try {
    appendFileSync(path, `${markdown()}\n`);
  } catch (error) {
    console.error(`warning: The job summary was not written (${printable(describeError(error))}).`);
  }
}
