import { InputError } from "../base/errors.js";
import { quoted } from "../base/wording.js";
import type { Rows } from "../formats/tables/rows.js";
import type { Heading } from "../formats/tables/table.js";
import { SPACE, encodeUtf8, isContinuation, pointAt } from "../kernels/texts.js";
import type { LoadedTrials } from "../text/trials.js";
import type { Side } from "./find-columns.js";

/** Checks a column that is to be scored. A hypothesis may be left out, as editors trim a line's end. */
export function checkSide({ file, header }: Heading, rows: Rows, side: Side, column: number): void {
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
}

export function sideTexts(heading: Heading, rows: Rows, side: Side, column: number): string[] {
  checkSide(heading, rows, side, column);
  return rows.column(column);
}

/** Whether the character that starts or ends at this byte may be one that `trim` removes, other than a plain space. */
function mayBeSpace(bytes: Uint8Array, at: number): boolean {
  if (bytes[at] < 0x80) return bytes[at] < SPACE;
  while (isContinuation(bytes[at])) at--;
  return /\s/.test(String.fromCodePoint(pointAt(bytes, at)));
}

/**
 * The trials whose hypothesis, once trimmed, may have at most `mostBytes` and start with one of `initials`. Only they
 * need to be made strings.
 */
export function candidates({ texts, size }: LoadedTrials, initials: string, mostBytes: number): number[] {
  const { bytes, words } = texts.heap;
  const isInitial = new Uint8Array(256);
  for (const byte of encodeUtf8(initials)) isInitial[byte] = 1;
  const found: number[] = [];
  for (let t = 0, at = (texts.spans >> 2) + 2; t < size; t++, at += 4) {
    let start = words[at];
    let end = words[at + 1];
    if (start === end) continue;
    while (start < end - 1 && bytes[start] === SPACE) start++;
    while (start < end - 1 && bytes[end - 1] === SPACE) end--;
    const fits = isInitial[bytes[start]] === 1 && end - start <= mostBytes;
    if (fits || bytes[start] === SPACE || mayBeSpace(bytes, start) || mayBeSpace(bytes, end - 1))
      found.push(t);
  }
  return found;
}

/** As `clearNoResponses`, for trials in the kernels' memory. */
export function clearUnheard(trials: LoadedTrials, spellings: readonly string[] = []): void {
  if (spellings.length === 0) return;
  const mostBytes = 3 * Math.max(...spellings.map(({ length }) => length));
  for (const t of candidates(trials, spellings.join(""), mostBytes))
    if (spellings.includes(trials.text(2 * t + 1).trim())) trials.clear(2 * t + 1);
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
