import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";
import type { Report } from "../../spec/reports/types.generated.ts";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));

/** A folder that is removed when the test ends. */
export function scratchFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), "conform-test-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Starts the command line in a process of its own, which ends with the test. */
export function spawnCli(args: readonly string[], env: NodeJS.ProcessEnv = {}): ChildProcess {
  const child = spawn(process.execPath, ["--import", "tsx", "cli/main.ts", ...args], {
    cwd: ROOT,
    env: { ...process.env, CONFORM_API_KEY: undefined, GITHUB_STEP_SUMMARY: undefined, ...env },
  });
  onTestFinished(() => void child.kill());
  return child;
}

export async function finished(child: ChildProcess): Promise<{ code: number; stdout: string; stderr: string }> {
  const output = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"] as const) {
    child[name]?.setEncoding("utf8").on("data", (text) => {
      output[name] += text;
    });
  }
  const [code] = await once(child, "close");
  return { code, ...output };
}

export function readReport(out: string): Report | undefined {
  const file = join(out, "report.json");
  return existsSync(file) ? JSON.parse(readFileSync(file, "utf8")) : undefined;
}

/** Runs a grading command to its end, with reports in a scratch folder. */
export async function conform(args: readonly string[], env?: NodeJS.ProcessEnv) {
  const out = scratchFolder();
  return { ...(await finished(spawnCli([...args, "--out", out], env))), out, report: readReport(out) };
}

/** Starts `conform mock` and gives its addresses. */
export async function spawnMock(args: readonly string[] = []): Promise<{ url: string }> {
  const child = spawnCli(["mock", "--json", ...args]);
  for await (const line of createInterface(child.stdout as NodeJS.ReadableStream)) return JSON.parse(line);
  throw new Error(`The mock did not start: ${child.stderr?.read()}`);
}
