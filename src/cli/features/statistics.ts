import { Option } from "commander";
import { jsonText } from "../../report/json-text.js";
import type { Feature } from "../feature.js";
import { writeWhole } from "../files.js";
import { commaList } from "../lists.js";

export const statistics: Feature = {
  outputOptions: () => [
    new Option("--by <columns>", "group the summary by these columns").argParser(commaList),
    new Option("--cluster <column>", "make this column, such as the listener, the unit of the intervals"),
    new Option("--human <column>", "compare each metric with people's scores in this column"),
    new Option("--summary <file>", "write the summary as JSON"),
  ],
  addCommands(program) {
    program
      .command("merge")
      .description("combine the summaries of shards into that of one run")
      .argument("<files...>", "what score --summary wrote for each shard")
      .option("--summary <file>", "write the JSON here, in place of standard output")
      .option("--details", "also show the parts of each metric")
      .action(async (files, flags) => (await import("../commands/merge.js")).merge(files, flags));
  },
  planSummary({ by, cluster, human }, summary) {
    Object.assign(summary, { by: by && [...new Set(by)], cluster, human });
  },
  async finish(flags, summary) {
    if (flags.summary) await writeWhole(flags.summary, jsonText(summary.toJSON()));
    return undefined;
  },
};
