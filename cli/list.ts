import type { Command } from "commander";
import type { Inventory } from "../runner/inventory.ts";

export function registerList(program: Command): void {
  program
    .command("list")
    .description("list the requirements, faults, quirks and scenarios")
    .option("--json", "as one JSON object")
    .action(async ({ json }: { json?: boolean }) => {
      const all = (await import("../runner/inventory.ts")).inventory();
      console.log(json ? JSON.stringify(all, null, 2) : renderList(all));
    });
}

function renderList({ requirements, faults, outages, quirks, presets, scenarios }: Inventory): string {
  const section = (title: string, rows: readonly string[][]): string =>
    [`${title} (${rows.length})`, ...rows.map(([heading, text]) => `  ${heading}\n      ${text}`)].join("\n");
  return [
    section(
      "Requirements",
      requirements.map(({ id, level, profiles, rule }) => [`${id} (${level}; ${profiles.join(", ")})`, rule]),
    ),
    section(
      "Faults",
      faults.map(({ id, breaks, does }) => [`${id} (breaks ${breaks})`, does]),
    ),
    section(
      "Outages, chosen with --fault",
      outages.map(({ id, does }) => [id, does]),
    ),
    section(
      "Quirks",
      quirks.map(({ id, does }) => [id, does]),
    ),
    section(
      "Presets, chosen with --fault",
      Object.entries(presets).map(([id, members]) => [id, members.join(", ")]),
    ),
    section(
      "Scenarios, chosen with `mock --scenario`",
      scenarios.map(({ id, does }) => [id, does]),
    ),
  ].join("\n\n");
}
