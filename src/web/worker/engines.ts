import type { AceModel } from "../../ace.js";
import { Engine } from "../../metrics/engine.js";
import { checkOptions, needsEnglish } from "../../metrics/options.js";
import type { ScorerOptions } from "../../metrics/settings.js";

let model: AceModel | undefined;

/** Fetches language data only if these options need it, and only once. */
export async function buildEngine(given: ScorerOptions): Promise<Engine> {
  const options = { ...given };
  checkOptions(options);
  if (needsEnglish(options)) options.language = (await import("../../english.js")).english;
  if (options.metrics?.includes("ace")) {
    const { aceModel } = await import("../../ace.js");
    options.aceModel = model ??= await aceModel({ model: new URL("ace-english.model", location.href) });
  }
  return new Engine(options);
}
