// The small tables of a listener study: accepted spellings, the review list that becomes one, and Autoscore's.
import type { AcceptedSpelling, Replacement } from "../metrics/pwc/options.js";
import type { TallyEntry } from "../stats/summary.js";
import { columnsNamed, plainName } from "./columns.js";
import { InputError, quoted } from "./errors.js";
import { type NumberedRow, formatCsv } from "./small-tables.js";

const YES = /^(?:y|yes|x|1|true|ok|accept|✓|✔️?)$/;
const NO = /^(?:|n|no|0|false|reject|-|\?)$/;

/** The near misses, with an empty column for a person's marks. */
export function reviewCsv(entries: readonly TallyEntry[]): string {
  const rows = entries.map(({ reference, hypothesis, count }) => [
    reference ?? "",
    hypothesis ?? "",
    count,
    "",
  ]);
  return formatCsv([["target", "response", "count", "accept"], ...rows]);
}

/** The rows below the first that has a column of each kind, as those columns. A kind lists its names, best first. */
function below(rows: NumberedRow[], kinds: string[][]): NumberedRow[] | undefined {
  for (const [at, header] of rows.entries()) {
    const columns = kinds.map((names) => names.flatMap((name) => columnsNamed(header.cells, [name]))[0]);
    if (columns.includes(undefined as never)) continue;
    return rows
      .slice(at + 1)
      .map(({ line, cells }) => ({ line, cells: columns.map((i) => cells[i]?.trim() ?? "") }));
  }
}

/** The rows of a review list, or undefined if it is none. Their cells are the target, the response and the mark. */
export const reviewRows = (rows: NumberedRow[]): NumberedRow[] | undefined =>
  below(rows, [["target"], ["acceptable", "response"], ["accept"]]);

function isAccepted(file: string, { line, cells: [, , mark] }: NumberedRow): boolean {
  if (YES.test(plainName(mark))) return true;
  if (NO.test(plainName(mark))) return false;
  throw new InputError(
    file,
    line,
    `the mark ${quoted(mark)} is unclear. Write y to accept, and n or nothing to refuse.`,
  );
}

/** Reads Autoscore's layout, or the marked rows of a review list. */
export function acceptedSpellings(file: string, rows: NumberedRow[]): AcceptedSpelling[] {
  const accepted =
    reviewRows(rows)?.filter((row) => isAccepted(file, row)) ?? below(rows, [["target"], ["acceptable"]]);
  if (!accepted) {
    const layouts = `"target" and "acceptable", or those of a review list: "target", "response" and "accept"`;
    throw new InputError(file, rows[0]?.line, `a table of accepted spellings needs the columns ${layouts}.`);
  }
  return accepted.flatMap(({ line, cells: [target, acceptable] }) => {
    if (acceptable && !target) throw new InputError(file, line, `${quoted(acceptable)} has no target.`);
    return acceptable ? { target, acceptable } : [];
  });
}

/** Reads a table whose columns are `from` and `replacement`. */
export function replacements(file: string, rows: NumberedRow[], from: string): Replacement[] {
  const pairs = below(rows, [[from], ["replacement"]]);
  if (!pairs)
    throw new InputError(file, rows[0]?.line, `the table needs the columns "${from}" and "replacement".`);
  return pairs.map(({ line, cells: [sought, replacement] }) => {
    if (!sought) throw new InputError(file, line, `the ${from} is empty.`);
    return [sought, replacement];
  });
}
