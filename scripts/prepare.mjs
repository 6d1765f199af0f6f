// Runs the build for `npm pack` and git installs. Plain JavaScript, since a fresh clone has nothing that runs TypeScript.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";

const root = new URL("..", import.meta.url);

if (["tsx", "rolldown", "typescript"].every((tool) => existsSync(new URL(`node_modules/${tool}`, root)))) {
  const options = { cwd: fileURLToPath(root), stdio: "inherit" };
  process.exitCode = spawnSync(process.execPath, ["--import", "tsx", "scripts/build.ts"], options).status ?? 1;
} else {
  console.error("enclave-conform cannot be built: its build tools are not installed. Run `npx pnpm@10 install` first.");
  process.exitCode = 1;
}
