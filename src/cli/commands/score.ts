import { availableParallelism } from "node:os";
import { type Command, InvalidArgumentError, Option, type OptionValues } from "commander";
import { OptionError } from "../../errors.js";
import { through } from "../../io/bytes.js";
import { TABLE_FORMATS, type TableFormat, asTableFormat, extensionOf, isGzipName } from "../../io/formats.js";
import { openInput } from "../../io/input.js";
import { Job } from "../../io/job.js";
import { summaryText } from "../../report/summary-text.js";
import type { SummaryOptions } from "../../stats/summary.js";
import { FEATURES } from "../features/index.js";
import { sourceOf } from "../files.js";
import { addInputOptions, inputOptions } from "../input-options.js";
import { identityOf, writeFile } from "../output.js";
import { Progress } from "../progress.js";
import { addScoringOptions, buildEngine, loadRecipe } from "../scoring.js";
import { notify, terminalOf } from "../streams.js";
import { onThreads } from "../threads.js";

const MOST_THREADS = 256;
/** The options that name a file to read. */
const TABLE_FLAGS = [
  ...["acceptable", "autoscoreContractions", "autoscoreCompounds", "equivalents"],
  ...["lexicon", "phonemeCosts", "featureTable", "aceModel", "aceVectors"],
];

function threadCount(value: string): number {
  if (/^\d+$/.test(value) && Number(value) >= 1 && Number(value) <= MOST_THREADS) return Number(value);
  throw new InvalidArgumentError(`It must be a whole number from 1 to ${MOST_THREADS}.`);
}

function outputFormat(flags: OptionValues, input: TableFormat, isOnScreen: boolean): TableFormat {
  const asked: TableFormat | undefined = flags.format ?? asTableFormat(extensionOf(flags.output ?? ""));
  if (asked === "xlsx" && isOnScreen)
    throw new OptionError("a workbook cannot be shown here. Name a file with -o");
  return asked ?? (input === "xlsx" && isOnScreen ? "csv" : input);
}

/** The scored table may replace the trials, since it holds all of them. Nothing else may replace an input. */
function checkOutputs(inputs: string[], flags: OptionValues): void {
  const { output = "-", summary, report, review, confusions, features } = flags;
  if (/\.(?:xls|ods)$/i.test(output))
    throw new OptionError(`-o cannot write ${output}. Name an .xlsx or .csv file`);
  const tables = TABLE_FLAGS.flatMap((name) => flags[name] ?? [])
    .map(identityOf)
    .filter(Boolean);
  if (tables.includes(identityOf(output)))
    throw new OptionError(`-o would overwrite ${output}, which this run also uses. Give it another name`);
  const taken = [...tables, ...[...inputs, output].map(identityOf)];
  for (const [flag, path] of Object.entries({ summary, report, review, confusions, features })) {
    const identity = path === undefined ? undefined : identityOf(path);
    if (identity && taken.includes(identity))
      throw new OptionError(
        `--${flag} would overwrite ${path}, which this run also uses. Give it another name`,
      );
    taken.push(identity);
  }
}

async function score(first: string, second: string | undefined, flags: OptionValues): Promise<void> {
  if (first === "-" && second === "-")
    throw new OptionError("only one of the two files can be standard input");
  const paths = second === undefined ? [first] : [first, second];
  checkOutputs(paths, flags);
  const { output = "-", threads = availableParallelism() } = flags;
  const isOnScreen = output === "-" && process.stdout.isTTY;
  const recipe = await loadRecipe(flags);
  const engine = await buildEngine(recipe);
  const summary: SummaryOptions = {};
  for (const feature of FEATURES) feature.planSummary?.(flags, summary, engine);

  // Rows that scroll past are their own sign of progress.
  const progress = process.stderr.isTTY && !isOnScreen ? new Progress() : undefined;
  const options = {
    ...inputOptions(flags),
    notify(notice: string): void {
      progress?.clear();
      notify(notice);
    },
  };
  const sources = paths.map(sourceOf);
  const table = await openInput(sources, options);
  if (table.hasOtherSheets && output !== "-" && identityOf(output) === identityOf(first))
    throw new OptionError(`-o would replace ${output} and lose its other sheets. Give it another name`);
  const job = await Job.plan(table, engine, {
    ...options,
    keywords: flags.keywords,
    format: outputFormat(flags, table.format, isOnScreen),
    delimiter: flags.format === "csv" ? "," : undefined,
    rawCells: flags.rawCells,
    summary,
    onProgress: progress && ((rows) => progress.update(rows, table.progress())),
  });
  const parts = job.output(onThreads(threads, sources[0].size ?? 0, { recipe, plan: job.plan }));
  try {
    await writeFile(output, isGzipName(output) ? through(new CompressionStream("gzip"), parts) : parts);
  } finally {
    progress?.clear();
  }

  const terminal = terminalOf(process.stderr);
  for (const feature of FEATURES)
    process.stderr.write((await feature.finish?.(flags, job.summary, terminal)) ?? "");
  process.stderr.write(await summaryText(job.summary, terminal));
}

export function addScoreCommand(program: Command): void {
  const command = program
    .command("score")
    .description("add scores to a table of trials, or score one file against another")
    .argument("<file>", "a table of trials, or the references; - is standard input")
    .argument("[hypotheses]", "a second file, with what was heard");
  addInputOptions(command);
  const options = [
    new Option("-o, --output <file>", "write here, not to standard output"),
    new Option("--format <format>", "by default from the output's name, or that of the input").choices(
      TABLE_FORMATS,
    ),
    new Option("--raw-cells", "put no apostrophe before cells that a spreadsheet would run"),
    ...FEATURES.flatMap((feature) => feature.outputOptions?.() ?? []),
  ];
  for (const option of options) command.addOption(option.helpGroup("Output:"));
  addScoringOptions(command)
    .addOption(
      new Option("--threads <count>", "by default one for each core")
        .argParser(threadCount)
        .helpGroup("Scoring:"),
    )
    .action(score);
}
