import { pickById } from "./usage-error.ts";

export type ProfileId = "tinfoil-r1" | "tinfoil-r2" | "openai";

/** A revision of the contract. The mock and the suites both take one. */
export interface Profile {
  readonly id: ProfileId;
  readonly summary: string;
  /** Whether Tinfoil's additions to the OpenAI API exist: search, markers, safeguards, the usage header. */
  readonly tinfoil: boolean;
  /** What the PII filter does with a query that it flags. */
  readonly pii: "block" | "mask";
  /** Whether search has `external_web_access`, a call count in the usage header, and never-empty citation titles. */
  readonly laterSearch: boolean;
  readonly documents: {
    readonly mostFiles: number;
    readonly mostFilesForImages: number;
    /** Whether failures have a `code`, and `/health` names a `parser` and answers 200 while degraded. */
    readonly later: boolean;
  };
}

const FIRST_DOCUMENTS = { mostFiles: 10, mostFilesForImages: 10, later: false };

export const PROFILES: readonly Profile[] = [
  {
    id: "tinfoil-r1",
    summary: "Tinfoil's guides in the revision that blocks a search with PII",
    tinfoil: true,
    pii: "block",
    laterSearch: false,
    documents: FIRST_DOCUMENTS,
  },
  {
    id: "tinfoil-r2",
    summary: "Tinfoil's later revision, which masks PII and searches anyway",
    tinfoil: true,
    pii: "mask",
    laterSearch: true,
    documents: { mostFiles: 2, mostFilesForImages: 1, later: true },
  },
  {
    id: "openai",
    summary: "Only what any OpenAI-compatible server owes",
    tinfoil: false,
    pii: "block",
    laterSearch: false,
    documents: FIRST_DOCUMENTS,
  },
];

export const DEFAULT_PROFILE: ProfileId = "tinfoil-r1";
export const EVERY_PROFILE: readonly ProfileId[] = PROFILES.map((profile) => profile.id);
export const TINFOIL_PROFILES: readonly ProfileId[] = ["tinfoil-r1", "tinfoil-r2"];

export function profileNamed(id: string = DEFAULT_PROFILE): Profile {
  return pickById("profile", id, PROFILES);
}
