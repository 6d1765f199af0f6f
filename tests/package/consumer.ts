import { execFile } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readFileSync, realpathSync, symlinkSync, writeFileSync } from "node:fs";
import { basename, delimiter, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { expect } from "vitest";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const MANIFEST = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));

const PAGES = ["README.md", "docs/embedding.md", "docs/scenarios.md"].filter((page) => existsSync(join(ROOT, page)));
/** What our own package manager and test runner set would mislead the consumer's. */
const OUR_VARIABLES = /^(npm_(?!config_(registry|cache|userconfig))|VITEST|NODE_PATH|CONFORM_|GITHUB_STEP_SUMMARY)/;

function blocksOf(page: string, language: string): string[] {
  const fence = new RegExp(`^\`\`\`${language}\\r?\\n(.*?)^\`\`\``, "gms");
  return [...readFileSync(join(ROOT, page), "utf8").matchAll(fence)].map(([, code]) => code);
}

export const EXAMPLES = PAGES.flatMap((page) =>
  blocksOf(page, "ts").map((code, at) => {
    const inVitest = /from "(enclave-conform\/)?vitest"/.test(code);
    const packages = [...code.matchAll(/from "((?:@[\w-]+\/)?[\w-]+)["/]/g)].map(([, name]) => name);
    return { name: `${basename(page, ".md")}-${at + 1}${inVitest ? ".test" : ""}`, code, inVitest, packages };
  }),
);

/** A project outside the checkout that uses the package. */
export class Consumer {
  readonly folder: string;
  readonly #node: string;

  constructor(folder: string, node = process.execPath) {
    this.folder = folder;
    this.#node = node;
    mkdirSync(folder, { recursive: true });
    this.write("package.json", JSON.stringify({ name: "consumer", private: true, type: "module" }));
  }

  write(file: string, text: string): void {
    writeFileSync(join(this.folder, file), text);
  }

  /** Gives standard output, and rejects with all output unless the exit code is 0. */
  async run(program: string, ...args: string[]): Promise<string> {
    const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !OUR_VARIABLES.test(name)));
    const PATH = [dirname(this.#node), join(this.folder, "node_modules/.bin"), env.PATH].join(delimiter);
    const options = { cwd: this.folder, env: { ...env, PATH, NO_COLOR: "1" }, maxBuffer: 2 ** 26 };
    try {
      return (await promisify(execFile)(program, args, options)).stdout;
    } catch (error) {
      throw new Error(`${error.message}\n${error.stdout}`);
    }
  }

  /** Type-checks the manual's examples, and runs what the compiler made of them. */
  async passesExamples(examples = EXAMPLES): Promise<void> {
    for (const file of ["app.ts", "jest-example.mjs"])
      cpSync(join(ROOT, "tests/package", file), join(this.folder, file));
    for (const { name, code } of examples) this.write(`${name}.ts`, code);
    this.write("ferry.yaml", blocksOf("docs/scenarios.md", "yaml")[0]);
    const compilerOptions = { strict: true, module: "nodenext", target: "es2022", types: ["node"], skipLibCheck: true };
    this.write("tsconfig.json", JSON.stringify({ compilerOptions, include: ["*.ts"] }));
    await this.run("node", "node_modules/typescript/bin/tsc");

    const [tests, scripts] = [true, false].map((wanted) =>
      examples.filter(({ inVitest }) => inVitest === wanted).map(({ name }) => `${name}.js`),
    );
    expect(scripts.length).toBeGreaterThan(0);
    for (const script of scripts) await this.run("node", script);
    if (tests.length === 0) return;
    const patient = ["--testTimeout=300000", "--hookTimeout=300000", "--maxWorkers=1", "--no-isolate"];
    const output = await this.run("node", "node_modules/vitest/vitest.mjs", "run", ...patient, ...tests);
    expect(output).toContain(`Test Files  ${tests.length} passed`);
  }

  /** Fills the folder with the checkout's files, uncommitted work included. */
  async copyCheckout(): Promise<void> {
    const files = await this.run("git", "-C", ROOT, "ls-files", "-z", "--cached", "--others", "--exclude-standard");
    for (const file of files.split("\0")) {
      if (file && existsSync(join(ROOT, file))) cpSync(join(ROOT, file), join(this.folder, file));
    }
  }

  /** Installs a tarball with no registry, beside links to the checkout's own packages. */
  async link(tarball: string, packages: readonly string[]): Promise<this> {
    const modules = join(this.folder, "node_modules");
    mkdirSync(join(modules, MANIFEST.name), { recursive: true });
    await this.run("tar", "-xzf", tarball, "--strip-components=1", "-C", join(modules, MANIFEST.name));
    for (const name of new Set(packages)) {
      if (name === MANIFEST.name) continue;
      mkdirSync(dirname(join(modules, name)), { recursive: true });
      symlinkSync(realpathSync(join(ROOT, "node_modules", name)), join(modules, name));
    }
    return this;
  }
}

/** Runs `npm pack` in a copy of the checkout, since tests that build in one folder would collide. Gives the tarball. */
export async function pack(scratch: string): Promise<string> {
  const copy = new Consumer(join(scratch, "packed"));
  await copy.copyCheckout();
  symlinkSync(join(ROOT, "node_modules"), join(copy.folder, "node_modules"));
  const [{ filename }] = JSON.parse(await copy.run("npm", "pack", "--json"));
  return join(copy.folder, filename);
}
