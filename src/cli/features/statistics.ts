import { type Command, Option, type OptionValues } from "commander";
import { OptionError } from "../../errors.js";
import type { SummaryOptions } from "../../stats/summary.js";
import type { Feature } from "../feature.js";
import { addInputOptions } from "../input-options.js";
import { commaList } from "../lists.js";
import { addScoringOptions } from "../scoring.js";
import { writeJson } from "../summary-file.js";

const groupingOptions = (): Option[] => [
  new Option("--by <columns>", "also give the figures for each group of these columns").argParser(commaList),
  new Option("--cluster <column>", "make this column, such as the listener, the unit of the intervals"),
];

const grouping = ({ by, cluster }: OptionValues): SummaryOptions => ({
  by: by && [...new Set<string>(by)],
  cluster,
});

/** Anything else stays text, for the check of the option to name. */
const wholeNumber = (value: string): number | string => (/^\d+$/.test(value) ? Number(value) : value);

function addCompareCommand(program: Command): void {
  const command = program
    .command("compare")
    .summary("test whether two systems differ on the same references")
    .description(
      "Tests whether system B differs from system A on the same references. Give two tables; " +
        "or one table and --hypothesis A,B; or the references, then A's hypotheses, then B's.",
    )
    .usage("[options] <a> <b> | <table> | <references> <a> <b>")
    .argument("<files...>");
  const hypothesis = addInputOptions(command).options.find(({ long }) => long === "--hypothesis") as Option;
  hypothesis.argParser(commaList).description = "the column of what was heard, or A's and B's: first,second";
  const options = [
    ...groupingOptions(),
    new Option("--resamples <count>", "of the bootstrap (default: 10000)").argParser(wholeNumber),
    new Option("--seed <number>", "of the bootstrap (default: 1)").argParser(wholeNumber),
    new Option("--summary <file>", "write the comparison as JSON"),
  ];
  for (const option of options) command.addOption(option.helpGroup("Comparison:"));
  addScoringOptions(command).action(async (files: string[], flags: OptionValues) => {
    if (files.length > 3) throw new OptionError(`compare takes at most three files, not ${files.length}`);
    await (await import("../commands/compare.js")).compare(files, flags, grouping(flags));
  });
}

export const statistics: Feature = {
  outputOptions: () => [
    ...groupingOptions(),
    new Option("--human <column>", "compare each metric with people's scores in this column"),
    new Option("--summary <file>", "write the summary as JSON"),
  ],
  addCommands(program) {
    addCompareCommand(program);
    program
      .command("merge")
      .description("combine the summaries of shards into that of one run")
      .argument("<files...>", "what score --summary wrote for each shard")
      .option("--summary <file>", "write the JSON here, not to standard output")
      .option("--details", "also show the parts of each metric")
      .action(async (files, flags) => (await import("../commands/merge.js")).merge(files, flags));
  },
  planSummary(flags, summary) {
    if (flags.summary === "-" && (flags.output ?? "-") === "-")
      throw new OptionError("--summary: standard output takes the table. Name a file here, or with -o");
    Object.assign(summary, grouping(flags), { human: flags.human });
  },
  async finish(flags, summary) {
    if (flags.summary !== undefined) await writeJson(flags.summary, summary.toJSON());
    return undefined;
  },
};
