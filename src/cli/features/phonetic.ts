import { Option, type OptionValues } from "commander";
import { OptionError } from "../../errors.js";
import type { Engine } from "../../metrics/engine.js";
import type { PhoneticOptions } from "../../metrics/phonetic/index.js";
import { phonologyOf } from "../../metrics/phonetic/transcribers.js";
import { primaryLanguage } from "../../phonetics/inventories.js";
import { DOUBTS } from "../../phonetics/transcriber.js";
import { type Terminal, printable } from "../../report/terminal.js";
import type { Summary } from "../../stats/summary.js";
import type { Feature } from "../feature.js";

interface Loaded {
  options: PhoneticOptions;
  espeak?: { code: string; version: string };
}

const BAD_USAGE = 2;

const METRICS_OF = {
  phonemes: ["per", "pwld"],
  lexicon: ["per", "pwld"],
  featureTable: ["per", "pwld"],
  phonemeCosts: ["per"],
  // Each table is made from its own paper's alignment, if that metric was chosen.
  confusions: ["per", "pwld"],
  features: ["pwld", "per"],
};

const DOUBT_TEXTS: Record<(typeof DOUBTS)[number], string> = {
  guessed_words: "Words whose pronunciation was guessed: #. --lexicon can supply them",
  unpronounced_words:
    "Words without a pronunciation: #. Each counts as one phoneme. Check --language, or give --lexicon",
  unlisted_phonemes:
    "Phonemes without features: #. They are far from all others. Check --language, or give --feature-table",
};

const metricFor = (flag: keyof typeof METRICS_OF, { settings }: Engine): string =>
  METRICS_OF[flag].find((name) => settings.options.metrics?.some((chosen) => chosen === name)) ?? "";

function doubtsText(count: (name: string) => number, { paint }: Terminal): string {
  return DOUBTS.filter((name) => count(name) > 0)
    .map((name) => `${paint("yellow", DOUBT_TEXTS[name].replace("#", count(name).toLocaleString("en")))}\n`)
    .join("");
}

function checkFlags(flags: OptionValues, metrics: readonly string[]): void {
  for (const [flag, needed] of Object.entries(METRICS_OF)) {
    if (flags[flag] === undefined || needed.some((name) => metrics.includes(name))) continue;
    const written = flag.replace(/[A-Z]/, (capital) => `-${capital.toLowerCase()}`);
    throw new OptionError(`--${written} needs ${needed.join(" or ")} among the metrics (-m)`);
  }
}

/** Returns what went wrong, if anything. */
async function writeTables(flags: OptionValues, summary: Summary): Promise<string> {
  const { writeConfusions, writeFeatures } = await import("../phonetic-files.js");
  const { engine, groups } = summary;
  const baseline = groups.find((group) => group.join() === flags.baseline);
  if (flags.confusions) await writeConfusions(flags.confusions, summary, metricFor("confusions", engine));
  if (flags.features) await writeFeatures(flags.features, summary, metricFor("features", engine), baseline);
  if (flags.baseline === undefined || baseline) return "";
  const examples = groups
    .slice(0, 10)
    .map((group) => `"${group.join()}"`)
    .join(", ");
  // This is known only after the last trial, when an error would lose the summary.
  process.exitCode = BAD_USAGE;
  return `${printable(`misheard: --baseline: no group is "${flags.baseline}", so none was used. The groups include ${examples}`)}\n`;
}

async function view(
  engine: Engine,
  reference: string,
  hypothesis: string,
  terminal: Terminal,
): Promise<string> {
  const { phonemeAlignmentText } = await import("../../report/phoneme-text.js");
  let doubts = "";
  engine.count({ references: [reference], hypotheses: [hypothesis] }, () => {
    doubts = doubtsText((name) => engine.aligner?.counts[name][0] ?? 0, terminal);
  });
  return phonemeAlignmentText(engine.align(reference, hypothesis), terminal) + doubts;
}

export const phonetic: Feature<Loaded | undefined> = {
  scoringOptions: () => [
    new Option("--phonemes", "the texts are Arpabet or IPA already (per, pwld)"),
    new Option("--lexicon <file>", "your own pronunciations: CMUdict's layout, or word and IPA").conflicts(
      "phonemes",
    ),
    new Option("--phoneme-costs <costs>", "for per: a matrix in a file, or substitution/insertion/deletion"),
    new Option("--feature-table <file>", "the features of a language's phonemes, in panphon's layout"),
  ],
  outputOptions: () => [
    new Option("--confusions <file>", "write the phoneme confusion matrix as CSV"),
    new Option("--features <file>", "write the phonological features gained and lost as CSV"),
    new Option("--baseline <group>", "the --by group that --features compares the others with"),
  ],
  async load(flags, { metrics = [], language = "en" }) {
    checkFlags(flags, metrics);
    if (!metrics.includes("per") && !metrics.includes("pwld")) return undefined;
    const hasTables = (flags.lexicon ?? flags.phonemeCosts ?? flags.featureTable) !== undefined;
    const tables = hasTables ? await (await import("../phonetic-files.js")).readTables(flags) : {};
    const options = { phonemes: flags.phonemes, ...tables };
    const code = String(language).toLowerCase().replaceAll("_", "-");
    if (flags.phonemes || primaryLanguage(code) === "en") return { options };
    try {
      return { options, espeak: { code, version: (await import("../espeak.js")).findEspeak(code) } };
    } catch (error) {
      // A lexicon may be all that a language has. The signature shows it, and the words it lacks are counted.
      if (flags.lexicon) return { options };
      throw error;
    }
  },
  async configure(options, loaded) {
    Object.assign(options, loaded?.options);
    if (!loaded?.espeak) return;
    const { code, version } = loaded.espeak;
    options.language = { code, pronouncer: (await import("../espeak.js")).espeakPronouncer(code, version) };
  },
  planSummary(flags, summary, engine) {
    if (flags.baseline !== undefined && !(flags.features && flags.by))
      throw new OptionError("--baseline needs --features, and --by to make the groups");
    if (flags.features && phonologyOf(engine.settings, metricFor("features", engine)).features.size === 0)
      throw new OptionError("--features needs --feature-table for this language");
    for (const flag of ["confusions", "features"] as const) {
      if (flags[flag])
        summary.tallies = [...new Set(summary.tallies).add(`${metricFor(flag, engine)}_confusions`)];
    }
  },
  async finish(flags, summary, terminal) {
    const metric = metricFor("features", summary.engine);
    if (!metric) return undefined;
    const fault = flags.confusions || flags.features ? await writeTables(flags, summary) : "";
    return fault + doubtsText((name) => summary.counts(metric)[name], terminal);
  },
  alignmentViews: { per: view, pwld: view },
};
