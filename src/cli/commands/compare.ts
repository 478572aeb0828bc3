import type { OptionValues } from "commander";
import { OptionError, TrialError } from "../../errors.js";
import { InputError } from "../../io/errors.js";
import { clearNoResponses, noResponseSignature } from "../../io/input.js";
import type { Engine } from "../../metrics/engine.js";
import { comparisonText } from "../../report/comparison-text.js";
import { type System, checkResampling, compareSystems, scoreSystem } from "../../stats/compare.js";
import { type SummaryOptions, layoutOf } from "../../stats/layout.js";
import type { Trials } from "../../text/chunk.js";
import { inputOptions } from "../input-options.js";
import { type SystemTrials, pairTrials, readSystem } from "../paired-trials.js";
import { buildEngine, loadRecipe } from "../scoring.js";
import { terminalOf } from "../streams.js";
import { refuseToReplace, writeJson } from "../summary-file.js";

interface Pairing {
  names: string[];
  a: SystemTrials;
  /** In the order of A's trials. */
  b: Pick<SystemTrials, "file" | "lines" | "hypotheses">;
}

/** A's `columns` start with those asked for. */
async function readBoth(
  files: string[],
  flags: OptionValues,
  columns: { option: string; name: string }[],
): Promise<Pairing> {
  const sides: string[] = flags.hypothesis ?? [];
  if (sides.length > 2 || (files.length === 1 && sides.length < 2))
    throw new OptionError("compare takes two systems: give two files, or two columns with --hypothesis A,B");
  const options = { ...inputOptions(flags), hypothesis: sides[0] };
  if (files.length === 1) {
    const a = await readSystem(files, {
      ...options,
      columns: [...columns, { option: "hypothesis", name: sides[1] }],
    });
    const hypotheses = a.columns[columns.length];
    clearNoResponses(hypotheses, options.noResponse);
    return { names: sides, a, b: { ...a, hypotheses } };
  }
  const [shared, names] = [files.slice(0, -2), files.slice(-2)];
  if ([...shared, ...files].filter((file) => file === "-").length > 1)
    throw new OptionError("standard input can be read only once, so it can hold only one system's trials");
  const a = await readSystem([...shared, names[0]], { ...options, columns });
  const b = await readSystem([...shared, names[1]], { ...options, hypothesis: sides.at(-1) });
  const rows = pairTrials(a, b);
  const [lines, hypotheses] = [rows.map((row) => b.lines[row]), rows.map((row) => b.hypotheses[row])];
  return { names, a, b: { file: b.file, lines, hypotheses } };
}

function scored(engine: Engine, trials: Trials, { file, lines }: Pairing["b"]): System {
  try {
    return scoreSystem(engine, trials);
  } catch (error) {
    throw error instanceof TrialError ? new InputError(file, lines[error.trial], error.reason) : error;
  }
}

export async function compare(files: string[], flags: OptionValues, grouping: SummaryOptions): Promise<void> {
  refuseToReplace(files, flags.summary);
  const resampling = checkResampling(flags);
  const engine = await buildEngine(await loadRecipe(flags));
  const named = { by: grouping.by, cluster: grouping.cluster, keywords: flags.keywords };
  const columns = Object.entries(named).flatMap(([option, names = []]) =>
    [names].flat().map((name: string) => ({ option, name })),
  );
  const { names, a, b } = await readBoth(files, flags, columns);
  const cells = a.columns.slice(0, columns.length);
  const keywords = flags.keywords === undefined ? undefined : cells.pop();
  const systems = [a, b].map((system) =>
    scored(engine, { references: a.references, hypotheses: system.hypotheses, keywords }, system),
  );
  const ids = a.ids.length > 0 ? a.ids : undefined;
  const comparison = compareSystems(engine, systems, { ...grouping, ...resampling }, cells, ids);
  comparison.signature += noResponseSignature(flags.noResponse);
  if (flags.summary !== undefined)
    await writeJson(flags.summary, { ...comparison, systems: { a: names[0], b: names[1] } });
  const stream = flags.summary === "-" ? process.stderr : process.stdout;
  const text = comparisonText(comparison, layoutOf(engine, grouping).metrics, names, terminalOf(stream));
  stream.write(text);
}
