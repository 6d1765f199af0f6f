// The examples of docs/atlas.md and docs/clients.md.
import { execFile } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { promisify } from "node:util";
import { afterAll, expect, it, vi } from "vitest";
import { gradeClient } from "../../runner/client/run.ts";

const folder = mkdtempSync(join(tmpdir(), "conform-test-"));
afterAll(() => rmSync(folder, { recursive: true }));

const TSX = [process.execPath, "--import", "tsx"];

async function statusesOf(example, protocol, cases) {
  const [file, ...args] = example.split(" ");
  const command = [...(file.startsWith("never") ? [process.execPath] : TSX), `examples/clients/${file}`, ...args];
  const only = cases.map((name) => `client/${protocol}/${name}`);
  const { results } = await gradeClient({ command, only, pki: folder, timeoutMs: 240_000 });
  return results.map(({ status, unobservable }) => (unobservable ? "does not apply" : status));
}

it("runs the manual's first example", async () => {
  const [, code] = /```js\n(.*?)```/s.exec(readFileSync("docs/atlas.md", "utf8"));
  const file = join(folder, "example.mjs");
  writeFileSync(file, code.replace("enclave-conform/atlas", resolve("entries/atlas.ts")));
  const log = vi.spyOn(console, "log").mockImplementation(() => {});
  await import(file);
  expect(log).toHaveBeenCalledWith(200, "UpToDate");
  log.mockRestore();
});

it("passes the stand-in as a module on every case, from the command line", async () => {
  const args = ["cli/main.ts", "client", "--module", "examples/clients/atls-module.mjs", "--strict", "--out", folder];
  await promisify(execFile)(process.execPath, [...TSX.slice(1), ...args], {
    env: { ...process.env, GITHUB_STEP_SUMMARY: "" },
  });
  const { results } = JSON.parse(readFileSync(join(folder, "report.json"), "utf8"));
  expect(results.length).toBeGreaterThan(80);
  expect(results.filter(({ status }) => status !== "pass").map(({ id }) => id)).toEqual([
    "client/fetch/idle-timeout",
    "client/fetch/browser",
  ]);
});

it("passes the stand-in as a command", async () => {
  expect(await statusesOf("atls.mjs", "atls", ["refuses-relayed-quote"])).toEqual(["pass", "pass"]);
});

it("runs Tinfoil's SDK, and holds only pinned TLS to the TLS key", async () => {
  const cases = ["refuses-enclave-wrong-measurement", "refuses-tls-key-not-attested"];
  expect(await statusesOf("tinfoil.mjs ehbp", "tinfoil", cases)).toEqual(["pass", "does not apply", "pass"]);
  expect(await statusesOf("tinfoil.mjs tls", "tinfoil", cases.slice(1))).toEqual(["pass", "pass"]);
  expect(await statusesOf("never-verifies.mjs", "tinfoil", cases)).toEqual(["pass", "fail", "fail"]);
});
