import type { Command } from "commander";
import { ENCLAVE_SERVICE, SERVICES } from "../mocks/services.ts";
import { startMock } from "../mocks/start.ts";
import type { Scenario } from "../spec/scenarios/types.generated.ts";
import { settingName } from "../spec/settings.ts";
import { addOptions, commaList, PROFILE_HELP, portNumber, repeated, settingsOf, wholeNumber } from "./flags.ts";

interface MockFlags {
  readonly port?: number;
  readonly host?: string;
  readonly profile?: string;
  readonly seed?: number;
  readonly scenario?: string[];
  readonly fault?: string[];
  readonly quirk?: string[];
  readonly model?: string[];
  readonly apiKey?: string;
  readonly exaUrl?: string;
  readonly modelUrl?: string;
  readonly json?: boolean;
}

const SERVICE_FLAGS = SERVICES.filter((service) => service !== ENCLAVE_SERVICE).map(({ id, summary }) => ({
  id,
  flag: `--${id}`,
  description: summary,
}));
const SERVICE_OPTIONS = SERVICES.flatMap(({ options = [] }) => options);

export function registerMock(program: Command): void {
  const command = program
    .command("mock")
    .description("serve the mock enclave")
    .option("--port <n>", "the port to listen on (default: a free one)", portNumber)
    .option("--host <address>", "the address to listen on (default: 127.0.0.1)")
    .option("--profile <name>", PROFILE_HELP)
    .option("--seed <n>", "the same requests then give the same bytes", wholeNumber(0))
    .option("--scenario <file>", "a YAML or JSON scenario; the first that matches a request plays", repeated)
    .option("--fault <ids>", "faults, outages or as-built; ID@3 hits the third reply, ID@25% a share", commaList)
    .option("--quirk <ids>", "legal oddities", commaList)
    .option("--model <ids>", "the models that exist", commaList)
    .option("--api-key <key>", "the only key to accept (default: any)")
    .option("--exa-url <url>", "call this Exa instead of the built-in one")
    .option("--model-url <url>", "call this Chat Completions server instead of the built-in model")
    .option("--json", "print one line of JSON with the addresses once it listens")
    .optionsGroup("Other services, in place of the plain enclave:")
    .action(serveMock);
  addOptions(command, [...SERVICE_FLAGS, ...SERVICE_OPTIONS]);
}

async function serveMock(flags: MockFlags): Promise<void> {
  const { port, host, profile, seed, apiKey, exaUrl, modelUrl } = flags;
  const mock = await startMock({
    ...{ port, host, profile, seed, apiKey, exaUrl, modelUrl },
    services: SERVICE_FLAGS.filter((service) => settingName(service) in flags).map(({ id }) => id),
    scenarios: await loadScenarios(flags.scenario ?? []),
    faults: flags.fault,
    quirks: flags.quirk,
    models: flags.model,
    settings: settingsOf(flags, SERVICE_OPTIONS),
  });
  const stop = (): void => void mock.close().then(() => process.exit());
  process.once("SIGINT", stop).once("SIGTERM", stop);
  if (flags.json) return console.log(JSON.stringify({ url: mock.url, ...mock.addresses }));
  console.log(`The mock listens at ${mock.url} (profile ${mock.enclave.context.profile.id}). Ctrl-C stops it.`);
  for (const [name, value] of Object.entries(mock.addresses)) {
    console.log(`  ${name}: ${typeof value === "string" ? value : JSON.stringify(value)}`);
  }
}

async function loadScenarios(files: readonly string[]): Promise<Scenario[]> {
  if (files.length === 0) return [];
  const { readScenarioFile } = await import("../mocks/scenarios/file.ts");
  return files.flatMap(readScenarioFile);
}
