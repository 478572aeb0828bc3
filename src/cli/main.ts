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

// A failed write is reported to whoever made it; unheard, the event would end the process with a stack trace.
for (const stream of [process.stdout, process.stderr]) stream.on("error", () => undefined);

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : BAD_USAGE;
  else if (!(error instanceof ClosedPipe)) {
    process.stderr.write(`misheard: ${printable((error as Error).message)}\n`);
    process.exitCode = error instanceof OptionError ? BAD_USAGE : BAD_INPUT;
  }
  // Input that is still arriving would keep the process waiting.
  if (process.argv.includes("-")) process.stdin.destroy();
}
