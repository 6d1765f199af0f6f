import { type Settings, textSetting } from "../../spec/settings.ts";
import { UsageError } from "../../spec/usage-error.ts";
import { DEFAULT_REPO } from "./names.ts";

/** What the user says that the enclave should be running. */
interface Expectations {
  readonly repo: string;
  /** In lower-case hex. */
  readonly launchMeasurement?: string;
}

export function readExpectations(settings: Settings): Expectations {
  const [repo, measurement] = [textSetting(settings, "repo"), textSetting(settings, "launchMeasurement")];
  return {
    repo: repo === undefined ? DEFAULT_REPO : repoOf(repo),
    launchMeasurement: measurement === undefined ? undefined : measurementOf(measurement),
  };
}

function repoOf(typed: string): string {
  const repo = typed.trim().replace(/^(https?:\/\/|git@)?(www\.)?github\.com[/:]|(\.git)?\/*$/gi, "");
  if (/^[\w.-]+\/[\w.-]+$/.test(repo)) return repo;
  throw new UsageError(`--repo ${JSON.stringify(typed)} is not a GitHub repository. Write it like ${DEFAULT_REPO}.`);
}

function measurementOf(typed: string): string {
  const hex = typed.toLowerCase().replace(/^\s*0x|[\s:]/g, "");
  if (/^[0-9a-f]{96}$/.test(hex)) return hex;
  throw new UsageError(
    "--launch-measurement is not 96 hex digits. `enclave-conform verify` prints a report's measurement.",
  );
}
