import { Option } from "commander";
import type { Feature } from "../feature.js";
import { writeWhole } from "../files.js";
import { commaList } from "../lists.js";

export const statistics: Feature = {
  outputOptions: () => [
    new Option("--by <columns>", "group the summary by these columns").argParser(commaList),
    new Option("--summary <file>", "write the summary as JSON"),
  ],
  planSummary(flags, summary) {
    summary.by = flags.by;
  },
  async finish(flags, summary) {
    if (flags.summary) await writeWhole(flags.summary, `${JSON.stringify(summary, null, 2)}\n`);
    return undefined;
  },
};
