#!/usr/bin/env node
import { CommanderError } from "commander";
import { UsageError } from "../spec/usage-error.ts";
import { TOOL } from "../spec/version.ts";
import { printError } from "./output.ts";
import { program } from "./program.ts";

/** Commander's complaint, with the flags or commands that the user could have meant. */
function explain({ code, message }: CommanderError): string {
  const command = program.commands.find((each) => each.name() === process.argv[2]) ?? program;
  const complaint = message.replace(/^error: /, "");
  if (code === "commander.unknownOption")
    return `${complaint}\nValid flags: ${command.options.map(({ long }) => long).join(", ")}`;
  if (code !== "commander.excessArguments" || command !== program) return complaint;
  const commands = program.commands.map((each) => each.name()).join(", ");
  return `Unknown command ${JSON.stringify(program.args[0])}. Valid: ${commands}. A URL to grade goes after --target.`;
}

// pnpm runs a script in the checkout's root, but the user's paths count from where they typed it.
if (process.env.npm_lifecycle_event === "conform" && process.env.INIT_CWD) process.chdir(process.env.INIT_CWD);

// A closed pipe, as in `list | head`, is no error.
process.stdout.on("error", () => {});

try {
  await program.parseAsync();
} catch (error) {
  const helped = error instanceof CommanderError && error.exitCode === 0;
  if (error instanceof UsageError) printError(error.message);
  else if (!(error instanceof CommanderError))
    printError(`A bug in ${TOOL.name}. Please report it.\n${error instanceof Error ? error.stack : error}`);
  else if (!helped) printError(explain(error));
  process.exitCode = helped ? 0 : 2;
}
