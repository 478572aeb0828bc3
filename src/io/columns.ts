import { InputError, quoted, someOf } from "./errors.js";

export type Side = "reference" | "hypothesis";

/** The columns that are found without help, by the option that names them otherwise. */
export const USUAL_NAMES: Record<Side | "id", readonly string[]> = {
  reference: ["target", "reference", "ref", "stimulus", "prompt", "sentence"],
  hypothesis: ["response", "hypothesis", "hyp", "transcription"],
  id: ["id", "utt", "uttid", "utt_id", "utterance_id"],
};

/** A header, and where it stands for messages. */
export interface Heading {
  file: string;
  header: string[];
  headerLine?: number;
}

export const plainName = (name: string): string =>
  name.normalize("NFC").replaceAll("\u200b", "").trim().toLowerCase();

export function columnsNamed(header: readonly string[], names: readonly string[]): number[] {
  const wanted = names.map(plainName);
  return header.flatMap((column, i) => (wanted.includes(plainName(column)) ? [i] : []));
}

/** The index of the one column with any of `names`. `option` is the flag, without dashes, that chooses it. */
export function findColumn(
  { file, header, headerLine }: Heading,
  option: string,
  names: readonly string[],
): number {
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

/** `name`, or else the first of `name_2`, `name_3` and so on that is free. */
export function freeName(name: string, isTaken: (name: string) => boolean): string {
  let free = name;
  for (let n = 2; isTaken(free); n++) free = `${name}_${n}`;
  return free;
}

/** Names for columns that join `header`, such that none repeats in any case. */
export function namesBeside(header: readonly string[], added: readonly string[]): string[] {
  const taken = new Set(header.map(plainName));
  return added.map((name) => {
    const free = freeName(name, (candidate) => taken.has(plainName(candidate)));
    taken.add(plainName(free));
    return free;
  });
}
