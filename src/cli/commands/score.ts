import { createReadStream } from "node:fs";
import { pipeline } from "node:stream/promises";
import { type Command, Option, type OptionValues } from "commander";
import { findColumn } from "../../io/columns.js";
import { FORMATS, type Format, formatRows, readTable } from "../../io/tables.js";
import { summaryText } from "../../report/summary-text.js";
import { Collector } from "../../stats/collector.js";
import { Summary, type SummaryOptions, summaryColumns } from "../../stats/summary.js";
import { FEATURES } from "../features/index.js";
import { addScoringOptions, buildEngine, loadRecipe } from "../scoring.js";
import { terminalOf } from "../streams.js";

async function* scoreTable(file: string, flags: OptionValues, summary: Summary): AsyncGenerator<string> {
  const { engine, options } = summary;
  const collector = new Collector(engine, options);
  const format: Format = flags.inputFormat ?? FORMATS.find((name) => file.endsWith(`.${name}`)) ?? "csv";
  const source = file === "-" ? process.stdin.setEncoding("utf8") : createReadStream(file, "utf8");
  let isFirst = true;
  for await (const { header, rows } of readTable(file, format, source)) {
    const cells = (option: string, name?: string): string[] => {
      const column = findColumn(file, header, option, name);
      return rows.map((row) => String(row[column] ?? ""));
    };
    const trials = {
      references: cells("reference", flags.reference),
      hypotheses: cells("hypothesis", flags.hypothesis),
    };
    const labels = summaryColumns(options).map((name) => cells("by", name));
    const scores = Object.values(engine.score(trials, (chunk) => collector.add(chunk, labels)));
    summary.add(collector.endBatch());
    const names = [...header, ...engine.columnNames];
    const scored = rows.map((row, i) => [
      ...header.map((_, k) => row[k]),
      ...scores.map((column) => column[i]),
    ]);
    const output: Format = flags.format ?? format;
    yield formatRows(output, names, isFirst && output !== "jsonl" ? [names, ...scored] : scored);
    isFirst = false;
  }
}

async function score(file: string, flags: OptionValues): Promise<void> {
  const engine = await buildEngine(await loadRecipe(flags));
  const options: SummaryOptions = {};
  for (const feature of FEATURES) feature.planSummary?.(flags, options, engine);
  const summary = new Summary(engine, options);
  await pipeline(scoreTable(file, flags, summary), process.stdout, { end: false });
  const terminal = terminalOf(process.stderr);
  for (const feature of FEATURES)
    process.stderr.write((await feature.finish?.(flags, summary, terminal)) ?? "");
  process.stderr.write(summaryText(summary, terminal));
}

export function addScoreCommand(program: Command): void {
  const command = program
    .command("score")
    .description("add scores to a table of trials")
    .argument("<file>", "a table; - is standard input")
    .option("--reference <column>", "the column of what was said")
    .option("--hypothesis <column>", "the column of what was heard")
    .addOption(new Option("--input-format <format>", "by default from the file's name").choices(FORMATS))
    .addOption(new Option("--format <format>", "by default that of the input").choices(FORMATS));
  for (const feature of FEATURES)
    for (const option of feature.outputOptions?.() ?? []) command.addOption(option);
  addScoringOptions(command).action(score);
}
