import { Option } from "commander";
import { InputError } from "../../io/errors.js";
import type { NormalizerOptions } from "../../text/language-reader.js";
import { NORMALIZER_NAMES } from "../../text/normalizers.js";
import type { Feature } from "../feature.js";
import { commaList } from "../lists.js";

const HEADER =
  /^(?:variants?|from|words?|phrase|term|original|source|spelling|written|alternative)\t(?:standard|to|equivalents?|replacement|canonical|target|normali[sz]ed|means|meaning)$/i;

/** Two columns: a variant, and its standard form. A header is optional. */
async function readEquivalents(path: string): Promise<Record<string, string>> {
  const rows = await (await import("../files.js")).readSmallTable(path);
  const table = new Map<string, { line: number; variant: string; standard: string }>();
  for (const [i, { line, cells }] of rows.entries()) {
    const [variant, standard, ...others] = cells.map((cell) => cell.trim());
    if (i === 0 && HEADER.test(`${variant}\t${standard}`)) continue;
    if (!variant || standard === undefined || others.some(Boolean)) {
      throw new InputError(
        path,
        line,
        "a row needs two cells: a variant, and the standard form that replaces it",
      );
    }
    const earlier = table.get(variant.toLowerCase());
    if (earlier && earlier.standard !== standard) {
      throw new InputError(
        path,
        line,
        `"${variant}" already stands for "${earlier.standard}", on line ${earlier.line}`,
      );
    }
    table.set(variant.toLowerCase(), { line, variant, standard });
  }
  if (table.size === 0) throw new InputError(path, undefined, "holds no equivalents");
  return Object.fromEntries([...table.values()].map(({ variant, standard }) => [variant, standard]));
}

export const extended: Feature<NormalizerOptions> = {
  scoringOptions: () => [
    new Option(
      "--skip-normalizers <names>",
      `under --normalize english, switch off any of ${NORMALIZER_NAMES.join(", ")}`,
    ).argParser(commaList),
    new Option(
      "--equivalents <file>",
      "under --normalize english, a table of variants and their standard forms",
    ),
  ],
  load: async ({ skipNormalizers, equivalents }) => ({
    skipNormalizers,
    equivalents: equivalents === undefined ? undefined : await readEquivalents(equivalents),
  }),
  configure: (options, loaded) => void Object.assign(options, loaded),
  alignmentViews: {
    extended_wer: async (engine, reference, hypothesis, terminal) =>
      (await import("../../report/extended-text.js")).extendedText(
        engine.align(reference, hypothesis),
        terminal,
      ),
  },
};
