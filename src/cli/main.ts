#!/usr/bin/env node
import { Command, CommanderError } from "commander";
import { OptionError } from "../errors.js";
import { printable } from "../report/terminal.js";
import { VERSION } from "../version.generated.js";
import { addAlignCommand } from "./commands/align.js";
import { addScoreCommand } from "./commands/score.js";
import { FEATURES } from "./features/index.js";
import { ClosedPipe } from "./output.js";

const BAD_INPUT = 1;
const BAD_USAGE = 2;

const program = new Command("misheard")
  .description("Scores what was heard against what was said.")
  .version(VERSION)
  .exitOverride();
addScoreCommand(program);
addAlignCommand(program);
for (const feature of FEATURES) feature.addCommands?.(program);

/** The library names an option in camel case, where the user typed a flag. Quoted text is the user's own. */
function withFlags(message: string): string {
  const options = program.commands.flatMap((command) => command.options);
  return message.replace(
    /"[^"]*"|(?<=^| )[a-z]+[A-Z]\w+(?=[ :,]|$)/g,
    (word) => options.find((option) => option.attributeName() === word)?.long ?? word,
  );
}

// A failed write is reported to whoever made it; unheard, the event would end the process with a stack trace.
for (const stream of [process.stdout, process.stderr]) stream.on("error", () => undefined);

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : BAD_USAGE;
  else if (!(error instanceof ClosedPipe)) {
    const { message } = error as Error;
    process.stderr.write(
      `misheard: ${printable(error instanceof OptionError ? withFlags(message) : message)}\n`,
    );
    process.exitCode = error instanceof OptionError ? BAD_USAGE : BAD_INPUT;
  }
  // Input that is still arriving would keep the process waiting.
  if (process.argv.includes("-")) process.stdin.destroy();
}
