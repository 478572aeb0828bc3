import type { Command, OptionValues } from "commander";
import { FEATURES } from "../features/index.js";
import { addScoringOptions, buildEngine, loadRecipe } from "../scoring.js";
import { terminalOf } from "../streams.js";
import { printable } from "../../report/terminal.js";

const shown = (value: number | string): string =>
  typeof value === "string"
    ? printable(value)
    : Number.isNaN(value)
      ? "none"
      : String(Number(value.toFixed(4)));

async function align(reference: string, hypothesis: string, flags: OptionValues): Promise<void> {
  const engine = await buildEngine(await loadRecipe(flags));
  const terminal = terminalOf(process.stdout);
  const scores = engine.score({ references: [reference], hypotheses: [hypothesis] });
  const name = engine.aligner?.definition.name ?? "";
  const view = FEATURES.map((feature) => feature.alignmentViews?.[name]).find(Boolean);
  const alignment = view
    ? await view(engine, reference, hypothesis, terminal)
    : (await import("../../report/alignment-text.js")).alignmentText(
        engine.align(reference, hypothesis),
        terminal,
      );
  const margin = Math.max(...engine.columnNames.map((column) => column.length));
  const lines = engine.columnNames.map((column) => `${column.padEnd(margin)}  ${shown(scores[column][0])}\n`);
  process.stdout.write(`${alignment}\n${lines.join("")}`);
  process.stderr.write(`${terminalOf(process.stderr).paint("dim", printable(engine.signature))}\n`);
}

export function addAlignCommand(program: Command): void {
  const command = program
    .command("align")
    .description("show one trial's alignment and scores")
    .argument("<reference>", "what was said")
    .argument("<hypothesis>", "what was heard");
  addScoringOptions(command).action(align);
}
