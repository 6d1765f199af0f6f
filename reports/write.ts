import { accessSync, constants, mkdirSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Report } from "../spec/reports/types.generated.ts";
import { describeError, UsageError } from "../spec/usage-error.ts";
import { renderJunit } from "./junit.ts";

/** Makes the folder, so that a bad one is known before any request is spent. */
export function prepareFolder(folder: string): void {
  try {
    mkdirSync(folder, { recursive: true });
    accessSync(folder, constants.W_OK);
  } catch (error) {
    throw new UsageError(`Cannot write to ${folder} (${describeError(error)}). Choose another --out.`);
  }
}

/** A reader sees the old file or the new one, never half of either. */
export function writeAtomically(path: string, content: string): void {
  const draft = `${path}.${process.pid}.tmp`;
  writeFileSync(draft, content);
  renameSync(draft, path);
}

export function writeReports(report: Report, folder: string): void {
  writeAtomically(join(folder, "report.json"), `${JSON.stringify(report, null, 2)}\n`);
  writeAtomically(join(folder, "junit.xml"), renderJunit(report));
}
