import { selectKernels } from "../kernels/kernels.js";
import { languageNormalization } from "../text/language-normalization.js";
import { NORMALIZER_OPTIONS } from "../text/language-reader.js";
import { basic, none } from "../text/normalization.js";
import { OptionError, checkBoolean, checkChoice, checkChoices, describe } from "../errors.js";
import type { MetricDefinition } from "./metric.js";
import { PWC_OPTIONS } from "./pwc/options.js";
import type { Language, ScorerOptions, Settings } from "./settings.js";
import { DEFAULT_METRICS, METRICS } from "./table.js";

export const METRIC_NAMES = METRICS.map(({ name }) => name);
export const COMPAT_NAMES = [...new Set(METRICS.flatMap(({ compat = [] }) => compat))];
export const NORMALIZE_NAMES = ["none", "basic", "english"];
export const BACKEND_NAMES = ["auto", "wasm", "js"];

function checkLanguage(value: unknown): void {
  const code = typeof value === "string" ? value : (value as Language | null)?.code;
  if (typeof code === "string" && /^[a-z]{2,3}([-_][a-z\d]+)*$/i.test(code)) return;
  throw new OptionError(
    `language: ${describe(value)} is not a code such as "fr", or the english of "misheard/english"`,
  );
}

const CHECKS = new Map<string, (value: unknown) => void>([
  ["metrics", (value) => checkChoices("metrics", value, METRIC_NAMES)],
  ["normalize", (value) => checkChoice("normalize", value, NORMALIZE_NAMES)],
  ["compat", (value) => checkChoice("compat", value, COMPAT_NAMES)],
  ["details", (value) => checkBoolean("details", value)],
  ["backend", (value) => checkChoice("backend", value, BACKEND_NAMES)],
  ["language", checkLanguage],
  ...Object.entries(NORMALIZER_OPTIONS),
  ...METRICS.flatMap(({ options = {} }) => Object.entries(options)),
]);

export function checkOptions(options: ScorerOptions): void {
  if (options === null || typeof options !== "object" || Array.isArray(options)) {
    throw new OptionError(`options must be an object, not ${describe(options)}`);
  }
  for (const [name, value] of Object.entries(options)) {
    const check = CHECKS.get(name);
    if (!check)
      throw new OptionError(`unknown option "${name}". The options are ${[...CHECKS.keys()].join(", ")}`);
    if (value !== undefined) check(value);
  }
}

/** The metrics that checked options ask for, in their order. */
export function chosenMetrics({ metrics, compat }: ScorerOptions): MetricDefinition[] {
  const ofTool = METRICS.filter((metric) => compat && metric.compat?.includes(compat));
  const names = new Set<string>(metrics ?? (compat ? [ofTool[0].name] : DEFAULT_METRICS));
  if (names.size === 0) throw new OptionError("metrics must name at least one metric");
  if (compat && !ofTool.some(({ name }) => names.has(name))) {
    const affected = ofTool.map(({ name }) => name).join(" or ");
    throw new OptionError(`compat: "${compat}" changes only ${affected}, which metrics does not include`);
  }
  return [...names].map((name) => METRICS[METRIC_NAMES.indexOf(name)]);
}

/** An option that no chosen metric reads would be ignored in silence. */
function refuseUnused(options: ScorerOptions): void {
  const { normalize, metrics } = options;
  const firstGiven = (checks: object): string | undefined =>
    Object.keys(checks).find((name) => [options[name as keyof ScorerOptions]].flat().some(Boolean));
  const idle = firstGiven(PWC_OPTIONS);
  if (idle && !chosenMetrics(options).some(({ name }) => name === "pwc"))
    throw new OptionError(`${idle} changes only pwc, which metrics does not include`);
  if (normalize ? normalize === "english" : metrics?.includes("extended_wer")) return;
  const unused = firstGiven(NORMALIZER_OPTIONS);
  if (unused) throw new OptionError(`${unused} needs normalize: "english", or the metric extended_wer`);
}

export function settingsFor(options: ScorerOptions): Settings {
  refuseUnused(options);
  const { normalize = "basic", language: given = "en" } = options;
  const language = typeof given === "string" ? { code: given.toLowerCase().replaceAll("_", "-") } : given;
  const normalization =
    normalize === "english" ? languageNormalization(language, options) : { none, basic }[normalize];
  return { options, kernels: selectKernels(options.backend ?? "auto"), language, normalization };
}

/** Whether checked options call for `misheard/english`, and do not hold it yet. */
export function needsEnglish(options: ScorerOptions): boolean {
  const { language = "en", normalize } = options;
  if (typeof language !== "string" || !/^en(?![a-z])/i.test(language)) return false;
  return normalize === "english" || chosenMetrics(options).some((metric) => metric.usesLanguage?.(options));
}
