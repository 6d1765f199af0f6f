import type { Command } from "commander";
import { addGradeFlags, type GradeFlags } from "./grade-flags.ts";

export function registerGrade(program: Command): void {
  program.description("Grade a confidential AI service against its documented wire behaviour.");
  addGradeFlags(program);
  program.action(async (flags: GradeFlags) => (await import("./grade-action.ts")).grade(flags));
}
