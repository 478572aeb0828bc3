import { existsSync, statSync } from "node:fs";
import type { Command, OptionValues } from "commander";
import { printable } from "../../report/terminal.js";
import { engineFor } from "../../run/recipe.js";
import { nodeHost } from "../files.js";
import { addScoringFlags } from "../flags.js";
import { inform, notify, terminalOf } from "../streams.js";

/** A sentence may be a folder's name by chance, such as "test", but hardly a file's. */
const namesFile = (text: string): boolean =>
  /^\S+\.(?:txt|[ct]sv|jsonl?|srt|vtt|trn|nlp|ctm|stm|textgrid)$/i.test(text) ||
  (/[./\\]\w/.test(text) && existsSync(text) && statSync(text).isFile());

async function align(reference: string, hypothesis: string, flags: OptionValues): Promise<void> {
  const engine = await engineFor(flags, nodeHost);
  if (namesFile(reference) && namesFile(hypothesis))
    notify(
      "align is scoring two file names, not what the files hold. Score the files with misheard score.",
      "warning",
    );
  const { trialText } = await import("../../report/trial-text.js");
  process.stdout.write(trialText(engine, reference, hypothesis, terminalOf(process.stdout)));
  inform(`${terminalOf(process.stderr).paint("dim", printable(engine.signature))}\n`);
}

export function addAlign(program: Command): void {
  const command = program
    .command("align")
    .description("show one trial's alignment and scores")
    .argument("<reference>", "what was said")
    .argument("<hypothesis>", "what was heard");
  addScoringFlags(command).action(align);
}
