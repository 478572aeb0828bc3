// Finds the columns that a run needs.
import { columnsNamed } from "../base/column-names.js";
import { InputError } from "../base/errors.js";
import { quoted, someOf } from "../base/wording.js";
import type { Heading, Table } from "../formats/tables/table.js";
import type { InputOptions } from "./options.js";

export type Side = "reference" | "hypothesis";

export interface TrialTable extends Table {
  /** Where two files were joined, the columns that came to hold their texts. */
  sides?: Record<Side, number>;
}

/** The columns that are found without help, by the option that names them otherwise. */
export const USUAL_NAMES: Record<Side | "id", readonly string[]> = {
  reference: ["target", "reference", "ref", "stimulus", "prompt", "sentence"],
  hypothesis: ["response", "hypothesis", "hyp", "transcription"],
  id: ["id", "utt", "uttid", "utt_id", "utterance_id"],
};

/** The index of the one column with any of `names`. `option` is the flag, without dashes, that chooses it. */
function findColumn({ file, header, headerLine }: Heading, option: string, names: readonly string[]): number {
  const found = columnsNamed(header, names);
  const exact = names.length === 1 ? found.filter((i) => header[i] === names[0]) : [];
  if (exact.length === 1) return exact[0];
  if (found.length === 1) return found[0];
  const list = (columns: string[]): string => someOf(columns.map(quoted), 40);
  const candidates = found.map((i) => header[i]);
  const problem =
    found.length > 1
      ? `${list(candidates)} could each be the ${option} column`
      : `there is no ${names.length === 1 ? quoted(names[0]) : option} column. The columns are ${list(header)}`;
  const advice =
    new Set(candidates).size < found.length
      ? "Rename one of them"
      : `Name the right one with --${option} COLUMN`;
  throw new InputError(file, headerLine, `${problem}. ${advice}.`);
}

export const namesFor = (option: Side | "id", options: InputOptions): readonly string[] =>
  options[option] === undefined ? USUAL_NAMES[option] : [options[option]];

/** The index of a column. A key of JSON that the first objects lack is looked for in the rest. */
export async function locate(table: Table, option: string, names: readonly string[]): Promise<number> {
  if (columnsNamed(table.header, names).length === 0) await table.completeHeader?.();
  return findColumn(table, option, names);
}

export async function locateSides(table: TrialTable, options: InputOptions): Promise<Record<Side, number>> {
  if (table.sides) return table.sides;
  const reference = await locate(table, "reference", namesFor("reference", options));
  const hypothesis = await locate(table, "hypothesis", namesFor("hypothesis", options));
  if (reference === hypothesis && (options.reference === undefined || options.hypothesis === undefined)) {
    const reason = `${quoted(table.header[reference])} would be scored against itself. Give both --reference and --hypothesis.`;
    throw new InputError(table.file, table.headerLine, reason);
  }
  return { reference, hypothesis };
}
