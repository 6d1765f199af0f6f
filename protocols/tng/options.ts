import { type Option, type Settings, textSetting } from "../../spec/settings.ts";
import { pickById } from "../../spec/usage-error.ts";
import { EVIDENCE_OPTIONS } from "../evidence/options.ts";
import type { Model } from "./evidence.ts";

/** Which ends of a tunnel prove themselves. */
export interface Direction {
  readonly id: "one-way" | "reverse" | "mutual" | "none";
  readonly egressAttests: boolean;
  readonly clientAttests: boolean;
}

export const DIRECTIONS: readonly Direction[] = [
  { id: "one-way", egressAttests: true, clientAttests: false },
  { id: "reverse", egressAttests: false, clientAttests: true },
  { id: "mutual", egressAttests: true, clientAttests: true },
  { id: "none", egressAttests: false, clientAttests: false },
];

const MODELS = [
  { id: "background-check", model: "background_check" },
  { id: "passport", model: "passport" },
] as const;

export const DEFAULT_POLICY = "default";

export const DIRECTION_OPTION: Option = {
  flag: "--tng-direction <name>",
  description: "who attests: one-way (the egress; default), reverse (its client), mutual or none",
};

export const MODEL_OPTION: Option = {
  flag: "--tng-model <name>",
  description: "how this end attests: background-check (default) or passport",
};

/** The options of the two transports, and of the suite. */
export const TNG_CLIENT_OPTIONS: readonly Option[] = [
  { flag: "--tng-as <url>", description: "the Attestation Service to trust and to ask" },
  { flag: "--tng-as-cert <file>", description: "trust tokens under the PEM certificates here", repeatable: true },
  { flag: "--tng-policy <id>", description: `the policy that a token must affirm (default: "${DEFAULT_POLICY}")` },
  { flag: "--tng-agent <url>", description: "the Attestation Agent's REST address, when the client attests" },
  DIRECTION_OPTION,
  MODEL_OPTION,
  ...EVIDENCE_OPTIONS,
];

export function directionOf(settings: Settings): Direction {
  return pickById("--tng-direction", textSetting(settings, "tngDirection") ?? "one-way", DIRECTIONS);
}

export function modelOf(settings: Settings): Model {
  return pickById("--tng-model", textSetting(settings, "tngModel") ?? "background-check", MODELS).model;
}
