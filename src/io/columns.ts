import { InputError } from "./errors.js";

const USUAL_NAMES = {
  reference: ["target", "reference", "ref", "stimulus", "prompt", "sentence"],
  hypothesis: ["response", "hypothesis", "hyp", "transcription"],
};

const plain = (name: string): string => name.trim().toLowerCase();
const list = (names: readonly string[]): string => names.map((name) => JSON.stringify(name)).join(", ");

/** The index of the column that the user named with `option`, or that has a usual name for that side. */
export function findColumn(file: string, header: readonly string[], option: string, name?: string): number {
  if (name !== undefined && header.includes(name)) return header.indexOf(name);
  const wanted = name === undefined ? USUAL_NAMES[option as keyof typeof USUAL_NAMES] : [plain(name)];
  const found = header.filter((column) => wanted.includes(plain(column)));
  if (found.length === 1) return header.indexOf(found[0]);
  const problem =
    found.length > 1
      ? `${list(found)} could each be the ${option} column`
      : `there is no ${name === undefined ? option : JSON.stringify(name)} column. The columns are ${list(header)}`;
  throw new InputError(file, 1, `${problem}. Name the right one with --${option} COLUMN.`);
}
