// Writes every generated file. With --check it writes nothing, and fails if one is stale.
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { schemaModules } from "./schema-modules.ts";

const root = fileURLToPath(new URL("..", import.meta.url));
const checking = process.argv.includes("--check");

function formatted(path: string, text: string): string {
  if (!path.endsWith(".ts")) return text;
  const biome = join(root, "node_modules/@biomejs/biome/bin/biome");
  const args = [biome, "check", "--write", "--linter-enabled=false", `--stdin-file-path=${path}`];
  return execFileSync(process.execPath, args, { cwd: root, input: text, encoding: "utf8" });
}

function update(files: ReadonlyMap<string, string>): void {
  for (const [path, raw] of files) {
    const text = formatted(path, raw);
    const file = join(root, path);
    if (existsSync(file) && readFileSync(file, "utf8") === text) continue;
    if (checking) process.exitCode = 1;
    else writeFileSync(file, text);
    console.log(checking ? `${path} is stale: run pnpm generate.` : `Wrote ${path}`);
  }
}

update(await schemaModules(root));
// Loaded only now, since the declarations import the modules that were just written.
update((await import("./reference-pages.ts")).referencePages());
