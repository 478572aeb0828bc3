// From the command's flags to an engine, in any thread.
import { type Command, Option, type OptionValues } from "commander";
import { Engine } from "../metrics/engine.js";
import {
  BACKEND_NAMES,
  COMPAT_NAMES,
  METRIC_NAMES,
  NORMALIZE_NAMES,
  checkOptions,
  needsEnglish,
} from "../metrics/options.js";
import type { ScorerOptions } from "../metrics/settings.js";
import { FEATURES } from "./features/index.js";
import { commaList } from "./lists.js";

/** All that a thread needs to build its engine, as plain data. */
export interface Recipe {
  options: ScorerOptions;
  loaded: unknown[];
}

export function addScoringOptions(command: Command): Command {
  const options = [
    new Option("-m, --metrics <names>", `any of ${METRIC_NAMES.join(", ")} (default: tsr,pwc,wer)`).argParser(
      commaList,
    ),
    new Option(
      "--normalize <name>",
      "how to prepare the text (default: basic; for extended_wer, english)",
    ).choices(NORMALIZE_NAMES),
    new Option("--compat <tool>", "give exactly this tool's numbers").choices(COMPAT_NAMES),
    new Option("--details", "also give the parts of each metric"),
    new Option("--language <code>", "the language of the text (default: en)"),
    new Option("--backend <name>", "where the kernels run (default: auto)").choices(BACKEND_NAMES),
    ...FEATURES.flatMap((feature) => feature.scoringOptions?.() ?? []),
  ];
  for (const option of options) command.addOption(option.helpGroup("Scoring:"));
  return command;
}

export async function loadRecipe(flags: OptionValues): Promise<Recipe> {
  const { metrics, normalize, compat, details, language, backend, rules } = flags;
  const options: ScorerOptions = {
    metrics,
    normalize,
    compat,
    details,
    language,
    backend,
    ...(rules && { rules }),
  };
  checkOptions(options);
  const loaded: unknown[] = [];
  for (const feature of FEATURES) loaded.push(await feature.load?.(flags, options));
  return { options, loaded };
}

export async function buildEngine(recipe: Recipe): Promise<Engine> {
  const options = { ...recipe.options };
  if (needsEnglish(options)) options.language = (await import("../english.js")).english;
  for (const [i, feature] of FEATURES.entries()) await feature.configure?.(options, recipe.loaded[i]);
  return new Engine(options);
}
