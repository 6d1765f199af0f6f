import { CORE_REQUIREMENTS } from "./core/requirements.ts";

/** Every requirement of every area. */
export const REQUIREMENTS = [
  // One line an area.
  ...CORE_REQUIREMENTS,
] as const;

export type RequirementId = (typeof REQUIREMENTS)[number]["id"];
