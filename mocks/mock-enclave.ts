import { nearest, UsageError } from "../spec/usage-error.ts";
import { controlsOf, type MockControls } from "./controls.ts";
import { type OcrEngine, ocrEngineIn } from "./documents/ocr-option.ts";
import { createEnclave, type EnclaveOptions } from "./enclave.ts";
import { fetchFor } from "./fetch.ts";
import { EXTENSIONS, type ListenOptions, type MockServer, serveOnSocket } from "./platform.ts";
import { chosenScenarios, type ScenarioChoice } from "./scenarios/choices.ts";
import type { TweakChoices } from "./selection.ts";

export interface MockEnclaveOptions
  extends Pick<EnclaveOptions, "profile" | "seed" | "clock" | "apiKey" | "models" | "strict" | "modelUrl" | "exaUrl">,
    TweakChoices {
  /** Scenarios, or names of built-in ones. The first that matches a request plays. */
  readonly scenarios?: readonly ScenarioChoice[];
  /** What reads scans and pictures that no scenario scripts. `tesseract` needs its optional packages. */
  readonly ocr?: OcrEngine;
}

export interface MockEnclave extends MockControls, AsyncDisposable {
  /** Answers in this process, whatever host the URL names. */
  readonly fetch: typeof fetch;
  /** For `new OpenAI(...)` and its kin. The host is reserved, so a client that ignores `fetch` reaches nobody. */
  readonly clientOptions: { readonly baseURL: string; readonly apiKey: string; readonly fetch: typeof fetch };
  /** Serves the same mock on a socket too. */
  listen(options?: ListenOptions): Promise<MockServer>;
  /** Stops its servers and breaks off open replies. */
  close(): Promise<void>;
}

const OPTIONS: readonly (keyof MockEnclaveOptions)[] = [
  "scenarios",
  "strict",
  "faults",
  "quirks",
  "profile",
  "seed",
  "clock",
  "apiKey",
  "models",
  "modelUrl",
  "exaUrl",
  "ocr",
];

/**
 * A mock enclave that shares nothing with any other.
 *
 * @example
 * const mock = createMockEnclave({ scenarios: ["blocked-search"] });
 * const client = new OpenAI(mock.clientOptions);
 */
export function createMockEnclave(options: MockEnclaveOptions = {}): MockEnclave {
  checkOptions(options);
  const beginning = { ...options, scenarios: chosenScenarios(options.scenarios ?? []) };
  const settings = { ocr: ocrEngineIn({ ocr: options.ocr }) };
  const enclave = createEnclave({ ...beginning, settings, extensions: EXTENSIONS });
  const controls = controlsOf(enclave, beginning);
  controls.reset();

  const closed = new AbortController();
  const servers: Promise<MockServer>[] = [];
  const fetch = fetchFor(enclave.api, closed.signal);
  async function close(): Promise<void> {
    closed.abort(new UsageError("This mock enclave is closed. Create another, or reset() one to use it again."));
    // One that could not listen has already told its caller.
    await Promise.allSettled(servers.splice(0).map(async (server) => (await server).close()));
  }
  return {
    ...controls,
    fetch,
    clientOptions: { baseURL: "https://enclave.invalid/v1", apiKey: options.apiKey ?? "any-key-will-do", fetch },
    async listen(address = {}) {
      closed.signal.throwIfAborted();
      const server = serveOnSocket(enclave.api, address);
      servers.push(server);
      return server;
    },
    close,
    [Symbol.asyncDispose]: close,
  };
}

// From plain JavaScript, a misspelt option would otherwise give a test that passes for the wrong reason.
function checkOptions(options: MockEnclaveOptions): void {
  const { models = "any", clock = Date.now } = options;
  if (models !== "any" && !Array.isArray(models)) throw new UsageError('models must be a list of ids, or "any".');
  if (typeof clock !== "function")
    throw new UsageError("clock must be a function that gives milliseconds, like Date.now.");
  const unknown = Object.keys(options).find((name) => !OPTIONS.includes(name as keyof MockEnclaveOptions));
  if (unknown === undefined) return;
  const guess = nearest(unknown, OPTIONS);
  throw new UsageError(
    `Unknown option ${JSON.stringify(unknown)}.${guess ? ` Did you mean "${guess}"?` : ""} Valid: ${OPTIONS.join(", ")}.`,
  );
}
