import type { JsonObject } from "../../protocols/json.ts";
import type { Direction } from "../../protocols/tng/options.ts";
import type { Settings } from "../../spec/settings.ts";
import { type StartOptions, startMock } from "../start.ts";
import type { Carrier } from "./seams.ts";

export interface MockTngOptions
  extends Pick<StartOptions, "faults" | "quirks" | "scenarios" | "profile" | "apiKey" | "port"> {
  /** Defaults to `one-way`. */
  readonly direction?: Direction["id"];
  /** Defaults to `background-check`. */
  readonly model?: "background-check" | "passport";
  /** By default one port serves all three. */
  readonly only?: Carrier;
}

interface TngAddresses {
  /** The agent's REST front end, the Attestation Service and the control interface. */
  readonly servicesUrl: string;
  /** The agent's ttrpc socket. Windows has none. */
  readonly agentSocket?: string;
  /** The `attest` and `verify` objects with which a real TNG uses these services. */
  readonly attest: JsonObject;
  readonly verify: JsonObject;
}

export interface MockTng extends TngAddresses, AsyncDisposable {
  /** The egress, with the mock enclave behind it. */
  readonly url: string;
  /** The `settings` of a run that grades it. */
  readonly settings: Settings;
  close(): Promise<void>;
}

/** Starts a mock TNG egress on loopback, with a fake Attestation Agent and Attestation Service. */
export async function createMockTng({ direction, model, only, ...options }: MockTngOptions = {}): Promise<MockTng> {
  const settings = { tngDirection: direction, tngModel: model, tngOnly: only };
  const { url, addresses, close, ...mock } = await startMock({ ...options, services: ["tng"], settings });
  return {
    ...(addresses as unknown as TngAddresses),
    url,
    settings: mock.settings,
    close,
    [Symbol.asyncDispose]: close,
  };
}
