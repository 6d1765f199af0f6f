// The one-line set-up, in a project that has tinfoil linked in as pnpm does it.
import { execFile } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, expect, it } from "vitest";
import { startMock } from "../mocks/start.ts";

const checkout = join(import.meta.dirname, "..");
const scratch = realpathSync(mkdtempSync(join(tmpdir(), "tinfoil set-up ")));
const pki = join(scratch, "pki");
const mock = await startMock({ services: ["tls"], settings: { pki } });
afterAll(async () => {
  await mock.close();
  rmSync(scratch, { recursive: true });
});

const APP = `
  import { SecureClient } from "tinfoil";
  const url = ${JSON.stringify(mock.url)};
  const client = new SecureClient({ attestationBundleURL: url, enclaveURL: url, configRepo: "tinfoilsh/confidential-model-router", userCacheSecret: "test" });
  await client.ready();
  console.log("verified:", client.getVerificationDocument().securityVerified);`;

function project(files) {
  const folder = mkdtempSync(join(scratch, "project-"));
  const entry = (name) => `export * from ${JSON.stringify(join(checkout, `entries/${name}.ts`))};`;
  const all = {
    "package.json": "{}",
    "app.mjs": APP,
    "node_modules/enclave-conform/package.json": '{ "type": "module", "exports": { "./*": "./*.ts" } }',
    "node_modules/enclave-conform/tinfoil.ts": entry("tinfoil"),
    "node_modules/enclave-conform/tinfoil-trust.ts": entry("tinfoil-trust"),
    ...files,
  };
  for (const [path, text] of Object.entries(all)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
  for (const name of ["tinfoil", "vitest"]) {
    symlinkSync(realpathSync(join(checkout, "node_modules", name)), join(folder, "node_modules", name), "junction");
  }
  return folder;
}

function node(cwd, args, env = {}) {
  const tsx = pathToFileURL(join(checkout, "node_modules/tsx/dist/loader.mjs"));
  const options = { cwd, env: { PATH: process.env.PATH, NO_COLOR: "1", CONFORM_PKI: pki, ...env } };
  return new Promise((resolve) =>
    execFile(process.execPath, ["--import", tsx.href, ...args], options, (error, stdout, stderr) =>
      resolve({ ok: !error, output: stdout + stderr }),
    ),
  );
}

it.concurrent("lets the SDK verify a mock in another process", async () => {
  expect(await node(project(), ["--import", "enclave-conform/tinfoil-trust", "app.mjs"])).toEqual({
    ok: true,
    output: "verified: true\n",
  });
});

it.concurrent("is needed: with only the package imported and its TLS root trusted, the SDK refuses", async () => {
  const args = ["--import", "enclave-conform/tinfoil", "app.mjs"];
  const { ok, output } = await node(project(), args, { NODE_EXTRA_CA_CERTS: join(pki, "tls-root.pem") });
  expect(output).toMatch(/AttestationError: .*certificate/);
  expect(ok).toBe(false);
});

it.concurrent("runs the manual's vitest example", async () => {
  const manual = readFileSync(join(checkout, "docs/attestation.md"), "utf8");
  const files = Array.from(manual.matchAll(/```js\n\/\/ (\S+)\n(.*?)```/gs), ([, name, text]) => [name, text]);
  const args = ["node_modules/vitest/vitest.mjs", "run", "--testTimeout=300000"];
  const { output } = await node(project(Object.fromEntries(files)), args, { CONFORM_PKI: "" });
  expect(output).toMatch(/Tests +2 passed \(2\)/);
});
