import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { register, registerHooks } from "node:module";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { expect, it, onTestFinished, vi } from "vitest";
import { trustMockInSdk } from "./sdk-trust.ts";

vi.mock("node:module", async (original) => {
  const real = await original();
  // Absent before Node 22, and so `register` is used there.
  return { ...real, register: vi.fn(real.register), registerHooks: real.registerHooks && vi.fn(real.registerHooks) };
});

const ROOTS = { "dist/sev/certs.js": "export const ARK_CERT = 1; export const ASK_CERT = 2;" };

/** Makes the current folder a project whose verifier package has these files. */
function enterProject(files) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "sdk-trust-")));
  const verifier = join(folder, "node_modules/@tinfoilsh/verifier");
  const all = {
    "../../tinfoil/index.js": "",
    "package.json": '{ "type": "module", "exports": "./dist/sigstore-trusted-root.js" }',
    "dist/sigstore-trusted-root.js": "export default {};",
    ...files,
  };
  for (const [path, text] of Object.entries(all)) {
    mkdirSync(dirname(join(verifier, path)), { recursive: true });
    writeFileSync(join(verifier, path), text);
  }
  const cwd = vi.spyOn(process, "cwd").mockReturnValue(folder);
  onTestFinished(() => {
    cwd.mockRestore();
    rmSync(folder, { recursive: true });
  });
  return verifier;
}

it.each([
  ["moved", {}],
  ["renamed", { "dist/sev/certs.js": "export const ROOTS = [];" }],
])("says so when the SDK's roots have been %s", async (_, files) => {
  enterProject(files);
  await expect(trustMockInSdk()).rejects.toThrow(/no longer keeps its roots in .*certs\.js\. Install tinfoil@/);
});

it("says so when the SDK was loaded first", async () => {
  const verifier = enterProject(ROOTS);
  await import(join(verifier, "dist/sev/certs.js"));
  await expect(trustMockInSdk()).rejects.toThrow("was loaded before its test roots");
});

it("names the pools that work when the loader cannot be hooked", async () => {
  enterProject(ROOTS);
  (registerHooks ?? register).mockImplementationOnce(() => {
    throw new Error("not available");
  });
  await expect(trustMockInSdk()).rejects.toThrow("use the forks or threads pool");
});
