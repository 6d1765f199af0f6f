import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, expect, test } from "vitest";
import { Consumer, EXAMPLES, MANIFEST, pack } from "../package/consumer.ts";

const scratch = mkdtempSync(join(tmpdir(), "conform-install-"));
const INSTALL = {
  npm: ["npm", "install", "--save-dev", "--prefer-offline", "--no-audit", "--no-fund"],
  pnpm: ["pnpm", "add", "--save-dev", "--prefer-offline"],
};
const VERSIONS = { ...MANIFEST.dependencies, ...MANIFEST.devDependencies };
const LONG = { timeout: 900_000 };
let tarball: string;

beforeAll(async () => {
  tarball = await pack(scratch);
});
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

/** What some examples import, and what type-checks them: at our own versions, unless others are given. */
function needsOf(examples: typeof EXAMPLES, versions = {}): string[] {
  const names = new Set([...examples.flatMap(({ packages }) => packages), "typescript", "@types/node"]);
  names.delete(MANIFEST.name);
  return [...names].map((name) => `${name}@${versions[name] ?? VERSIONS[name]}`);
}

async function nodeOf(major: number): Promise<string> {
  if (process.versions.node.startsWith(`${major}.`)) return process.execPath;
  const holder = new Consumer(join(scratch, `node-${major}`));
  await holder.run(...INSTALL.npm, `node@${major}`);
  return join(holder.folder, "node_modules/node/bin/node");
}

async function gitUrl(name: string): Promise<string> {
  const copy = new Consumer(join(scratch, name));
  await copy.copyCheckout();
  await copy.run("git", "init", "--quiet");
  await copy.run("git", "add", "--all");
  await copy.run("git", "-c", "user.name=test", "-c", "user.email=test@example.com", "commit", "--quiet", "-m", "Copy");
  return `git+${pathToFileURL(copy.folder)}#${(await copy.run("git", "rev-parse", "HEAD")).trim()}`;
}

test.for([
  ["npm", 20, { vitest: 4, msw: 2, openai: 6, "@types/node": 20 }],
  ["pnpm", 24, { vitest: 5, msw: 3, openai: 7, "@types/node": 24 }],
])("%s installs the tarball on Node %i, with %o and Jest", LONG, async ([manager, major, versions]) => {
  const consumer = new Consumer(join(scratch, `${manager}-tarball`), await nodeOf(major));
  await consumer.run(...INSTALL[manager], tarball, "jest@30", ...needsOf(EXAMPLES, versions));
  expect(await consumer.run("node", "--version")).toMatch(`v${major}.`);
  expect(await consumer.run("enclave-conform", "--suite", "core")).toMatch(/core .* \d+ pass/);
  await consumer.passesExamples();
  const jest = ["--experimental-vm-modules", "node_modules/jest/bin/jest.js", "--json", "--testTimeout=300000"];
  const outcome = await consumer.run("node", ...jest, "--testMatch", "**/jest-example.mjs");
  expect(JSON.parse(outcome)).toMatchObject({ numPassedTests: 2 });
});

test.for(["npm", "pnpm"])("%s installs from a git URL, and it works without msw or vitest", LONG, async (manager) => {
  const consumer = new Consumer(join(scratch, `${manager}-git`));
  const examples = EXAMPLES.filter(({ inVitest, packages }) => !inVitest && !packages.includes("msw"));
  const url = await gitUrl(`${manager}-source`);
  if (manager === "pnpm")
    consumer.write("pnpm-workspace.yaml", `onlyBuiltDependencies:\n  - "${MANIFEST.name}@${url}"\n`);
  await consumer.run(...INSTALL[manager], url, ...needsOf(examples));
  expect(["msw", "vitest"].filter((name) => existsSync(join(consumer.folder, "node_modules", name)))).toEqual([]);
  expect(await consumer.run("enclave-conform", "--only", "core/usage/*")).toMatch(/core .* \d+ pass/);
  await consumer.passesExamples(examples);
});
