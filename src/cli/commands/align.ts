import type { Command, OptionValues } from "commander";
import { printable } from "../../report/terminal.js";
import { engineFor } from "../../run/recipe.js";
import { nodeHost } from "../files.js";
import { addScoringFlags } from "../flags.js";
import { terminalOf } from "../streams.js";

async function align(reference: string, hypothesis: string, flags: OptionValues): Promise<void> {
  const engine = await engineFor(flags, nodeHost);
  const { trialText } = await import("../../report/trial-text.js");
  process.stdout.write(trialText(engine, reference, hypothesis, terminalOf(process.stdout)));
  process.stderr.write(`${terminalOf(process.stderr).paint("dim", printable(engine.signature))}\n`);
}

export function addAlign(program: Command): void {
  const command = program
    .command("align")
    .description("show one trial's alignment and scores")
    .argument("<reference>", "what was said")
    .argument("<hypothesis>", "what was heard");
  addScoringFlags(command).action(align);
}
