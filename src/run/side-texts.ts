import { InputError } from "../base/errors.js";
import { quoted } from "../base/wording.js";
import type { Rows } from "../formats/tables/rows.js";
import type { Heading } from "../formats/tables/table.js";
import type { Side } from "./find-columns.js";

/** The cells of a column that is to be scored. A hypothesis may be left out, as editors trim a line's end. */
export function sideTexts({ file, header }: Heading, rows: Rows, side: Side, column: number): string[] {
  const name = quoted(header[column]);
  const [lacking] = side === "reference" ? rows.lacking(column) : [];
  if (lacking !== undefined)
    throw new InputError(
      file,
      rows.lines[lacking],
      `this row has no ${name} cell. Complete or remove the row.`,
    );
  const [nested] = rows.nested?.(column) ?? [];
  if (nested !== undefined)
    throw new InputError(file, rows.lines[nested], `${name} holds an array or an object. It must be text.`);
  return rows.column(column);
}

/** Empties the hypotheses that are another spelling of "nothing heard". */
export function clearNoResponses(hypotheses: string[], spellings: readonly string[] = []): void {
  if (spellings.length === 0) return;
  for (let i = 0; i < hypotheses.length; i++)
    if (spellings.includes(hypotheses[i].trim())) hypotheses[i] = "";
}

/** What `noResponse` adds to a signature. */
export const noResponseSignature = (spellings: readonly string[] = []): string =>
  spellings.length > 0 ? ` | no-response=${JSON.stringify([...new Set(spellings)].sort())}` : "";
