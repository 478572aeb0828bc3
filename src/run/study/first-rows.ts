// A look at a table's first rows, before any is scored: for rows that are not trials, and for a column of listeners.
import type { Notify } from "../../base/errors.js";
import { quoted } from "../../base/wording.js";
import { prepend } from "../../formats/bytes/source.js";
import type { Batch } from "../../formats/tables/rows.js";
import { tidyLabel } from "../../stats/labels.js";
import type { Sides, TrialTable } from "../find-columns.js";
import { whereFlag } from "./conditions.js";
import { type Columns, PLATFORMS } from "./platforms.js";
import { ownWidth, withTrials } from "./shape.js";

const ENOUGH_ROWS = 200;
const MOST_BATCHES = 8;

/** The likeliest first: in a listening study, the listeners differ more than the talkers do. */
const PEOPLE = [
  /^(?:listener|participant|subject|subj|ppt)(?:[ _.-]?(?:(?:private |public )?id|no|nr|num|number|code|name))?$/i,
  /^(?:prolific_pid|worker_?id|responseid)$/i,
  /^(?:speaker|talker|spkr?|client(?=_id))(?:[ _.-]?(?:id|no|nr|num|number|code|name))?$/i,
];

interface FirstRows {
  cells: Columns;
  /** Whether the table has no others. */
  isAll: boolean;
}

/** These columns of the first rows that the filters keep. The key is left out, since it would refuse a row without an id. */
async function firstRows(table: TrialTable, wanted: number[]): Promise<FirstRows> {
  const rest = table.batches[Symbol.asyncIterator]();
  const held: Batch[] = [];
  const cells = new Map(wanted.map((column): [number, string[]] => [column, []]));
  const context = { ...table, wanted, shape: table.shape && { ...table.shape, key: undefined } };
  // The next rows of a pipe may be long in coming.
  const mostBatches = table.progress() === undefined ? 1 : MOST_BATCHES;
  let isAll = false;
  for (let rows = 0; !isAll && rows < ENOUGH_ROWS && held.length < mostBatches;) {
    const { done = false, value } = await rest.next();
    isAll = done;
    if (done) break;
    held.push(value);
    withTrials(context, value, (found) => {
      rows += found.lines.length;
      for (const [column, own] of cells)
        own.push(
          ...found
            .column(column)
            .slice(0, 10 * ENOUGH_ROWS)
            .map(tidyLabel),
        );
    });
  }
  table.batches = prepend(held, { [Symbol.asyncIterator]: () => rest });
  return { cells: (column) => cells.get(column) ?? [], isAll };
}

function clusterNote(table: TrialTable, people: number[], { cells, isAll }: FirstRows): string | undefined {
  const column = people.find((each) => {
    const distinct = new Set(cells(each)).size;
    return distinct < cells(each).length && (distinct > 1 || !isAll);
  });
  const caveat = "The intervals take every trial as independent";
  if (column !== undefined) {
    const name = table.header[column];
    return `${caveat}, so they are too narrow: ${quoted(name)} shows several from one person. Add --cluster ${/^[\w.-]+$/.test(name) ? name : quoted(name)}.`;
  }
  const { stacked = [], shape } = table;
  if (stacked.length < 2 || people.length > 0 || shape?.wide) return undefined;
  const isByFile = new Set(stacked.map(({ file }) => file)).size === stacked.length;
  const [unit, name] = isByFile
    ? ["file", table.header[ownWidth(table)]]
    : ["sheet", table.header[ownWidth(table) + 1]];
  return `${caveat}, so they are too narrow if each ${unit} is one person's. Then add --cluster ${name}.`;
}

/** A wide table's second row may hold the questions, the answers or units, and is then nobody's. */
function headingWarning(table: TrialTable, own: number[], { cells }: FirstRows): string | undefined {
  const column = own.find((each) => cells(each).some(Boolean));
  if (column === undefined || own.some((each) => cells(each)[0])) return undefined;
  const name = table.header[column];
  const flag = whereFlag({ name, keeps: false, text: "" });
  return `${table.file}: the first row has no ${quoted(name)}, but was scored as a participant's. If it belongs to the header, add ${flag}.`;
}

/** Warns of rows that are not trials. Returns the note to give if the intervals have no `--cluster`. */
export async function inspect(table: TrialTable, sides: Sides, notify: Notify): Promise<string | undefined> {
  const { key, wide } = table.shape ?? {};
  const header = table.header.slice(0, table.header.length - (key?.columns.length ?? 0));
  const people = PEOPLE.flatMap((pattern) =>
    [...header.keys()].filter((i) => pattern.test(header[i].trim())),
  );
  const anchor = sides.reference.column < header.length ? sides.reference.column : (table.idColumn as number);
  const platforms = PLATFORMS.flatMap((platform) => platform(header, anchor) ?? []).slice(0, 1);
  const own = wide ? [...wide.own.keys()] : [];
  const wanted = [...own, ...people, ...platforms.flatMap(({ columns }) => columns)];
  let first: FirstRows = { cells: () => [], isAll: false };
  if (wanted.length > 0) first = await firstRows(table, wanted);
  for (const { name, what, conditions, caveat } of platforms) {
    const flags = conditions(first.cells).map(whereFlag).join(" ");
    if (flags)
      notify(
        `${table.file} looks like an export of ${name}, with rows that are not trials: ${what}. To leave them out, add ${flags}.${caveat?.(first.cells) ?? ""}`,
        "warning",
      );
  }
  const heading = headingWarning(table, own, first);
  if (heading) notify(heading, "warning");
  return clusterNote(table, people, first);
}
