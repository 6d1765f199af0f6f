#!/usr/bin/env node
import { Command, CommanderError } from "commander";
import { UsageError } from "../spec/usage-error.ts";
import { TOOL } from "../spec/version.ts";
import { registerClient } from "./client.ts";
import { registerGrade } from "./grade.ts";
import { registerList } from "./list.ts";
import { registerMock } from "./mock.ts";
import { printError } from "./output.ts";
import { registerSelftest } from "./selftest.ts";
import { registerTngConfig } from "./tng-config.ts";
import { registerVerify } from "./verify.ts";

const program = new Command(TOOL.name)
  .version(TOOL.version)
  .enablePositionalOptions()
  .exitOverride()
  .configureOutput({ outputError: () => {} });

// One line a command. Each file declares its flags, and loads the rest when it runs.
registerGrade(program);
registerMock(program);
registerList(program);
registerSelftest(program);
registerTngConfig(program);
registerClient(program);
registerVerify(program);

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
