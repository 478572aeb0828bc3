import { existsSync, statSync } from "node:fs";
import { Option, type OptionValues } from "commander";
import { OptionError } from "../../errors.js";
import { InputError } from "../../io/errors.js";
import { NEAR_MISSES } from "../../metrics/pwc/audit.js";
import type { PwcOptions } from "../../metrics/pwc/options.js";
import { LENIENT, RULES } from "../../metrics/pwc/rules.js";
import type { Feature } from "../feature.js";
import { readSmallTable, writeWhole } from "../files.js";
import { commaList } from "../lists.js";
import { notify } from "../streams.js";

const tables = (): Promise<typeof import("../../io/listener-tables.js")> =>
  import("../../io/listener-tables.js");

/** A person's marks are hours of work, so a new list never replaces them. */
async function checkReview(path: string): Promise<void> {
  if (/\.(?:xlsx|tsv|jsonl?|gz)$/i.test(path))
    throw new OptionError("--review writes CSV, so name a .csv file");
  if (!existsSync(path) || !statSync(path).isFile() || statSync(path).size === 0) return;
  const rows = (await tables()).reviewRows(await readSmallTable(path));
  const marked = rows?.find(({ cells: [, , mark] }) => mark);
  if (rows && !marked) return;
  const found = marked ? "has marks" : "is not a review list";
  throw new InputError(path, marked?.line, `${found}, and --review would overwrite it. Name another file.`);
}

async function readTables(flags: OptionValues): Promise<PwcOptions> {
  const options: PwcOptions = {};
  for (const path of flags.acceptable ?? []) {
    const rows = (await tables()).acceptedSpellings(path, await readSmallTable(path));
    if (rows.length === 0) notify(`${path} accepts no spelling. In a review list, write y under "accept".`);
    options.acceptable = [...(options.acceptable ?? []), ...rows];
  }
  const columns = { autoscoreContractions: "contraction", autoscoreCompounds: "pattern" };
  for (const [name, column] of Object.entries(columns) as [keyof typeof columns, string][]) {
    const path = flags[name];
    if (path !== undefined)
      options[name] = (await tables()).replacements(path, await readSmallTable(path), column);
  }
  return options;
}

export const listener: Feature = {
  scoringOptions: () => [
    new Option(
      "--rules <names>",
      `what pwc forgives: any of ${RULES.map(({ name }) => name).join(", ")}; lenient stands for ${LENIENT.join(", ")}`,
    ).argParser(commaList),
    new Option(
      "--acceptable <file>",
      "spellings that pwc accepts: columns target and acceptable, or a marked review list",
    ).argParser((path, earlier: string[] = []) => [...earlier, path]),
    new Option("--words <which>", "the words that pwc counts (default: all)").choices(["all", "content"]),
    new Option("--keywords <column>", "count for pwc only the words that this column lists").conflicts(
      "words",
    ),
    new Option(
      "--autoscore-contractions <file>",
      "for --compat autoscore: columns contraction and replacement",
    ),
    new Option("--autoscore-compounds <file>", "for --compat autoscore: columns pattern and replacement"),
  ],
  outputOptions: () => [
    new Option("--per-word", "write a row for each word that pwc counts"),
    new Option("--review <file>", "list the near misses of pwc as CSV, to mark and pass to --acceptable"),
  ],
  async load(flags, options) {
    const { words, keywords, perWord, review } = flags;
    if (review !== undefined) await checkReview(review);
    // These are set here, since they decide whether English is loaded.
    Object.assign(
      options,
      { words: keywords === undefined ? words : "keywords", perWord },
      await readTables(flags),
    );
  },
  planSummary({ review }, summary, { metrics }) {
    if (review === undefined) return;
    if (!metrics.some(({ metric }) => metric.tallies?.some(({ name }) => name === NEAR_MISSES)))
      throw new OptionError("--review needs pwc among the metrics, without --compat autoscore");
    summary.tallies = [...(summary.tallies ?? []), NEAR_MISSES];
  },
  async finish({ review }, summary) {
    if (review !== undefined)
      await writeWhole(review, (await tables()).reviewCsv(summary.tally(NEAR_MISSES)));
    return undefined;
  },
};
