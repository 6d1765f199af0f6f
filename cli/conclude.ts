import { exitCodeOf } from "../reports/outcome.ts";
import { renderTerminal } from "../reports/terminal.ts";
import { printable } from "../reports/text.ts";
import { prepareFolder, writeReports } from "../reports/write.ts";
import type { Report } from "../spec/reports/types.generated.ts";
import type { OutcomeFlags } from "./outcome-flags.ts";
import { ownCommand, useColour } from "./output.ts";

/** Ends a run of any kind. What can go wrong with the flags is found before `run` spends anything. */
export async function conclude(flags: OutcomeFlags, run: () => Promise<Report>): Promise<void> {
  prepareFolder(flags.out);
  const report = await run();
  console.log(renderTerminal(report, { colour: useColour(), command: ownCommand() }));
  writeReports(report, flags.out);
  console.log(`Reports are in ${printable(flags.out)}`);
  process.exitCode = exitCodeOf(report, flags.strict);
}
