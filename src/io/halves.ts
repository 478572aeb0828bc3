// Opens the two files that each hold one side of the trials, in whatever form each has.
import type { Cell } from "./cells.js";
import { type Side, USUAL_NAMES, columnsNamed } from "./columns.js";
import { InputError } from "./errors.js";
import { type TextFormat, asTableFormat, extensionOf } from "./formats.js";
import { openDelimited, wantedIn } from "./header.js";
import { locate, namesFor, sideTexts } from "./input.js";
import { parseBatch } from "./rows.js";
import { TIMING } from "./subtitles.js";
import { type OpenFile, type ReadOptions, type Table, looksLikeJson, readTable } from "./table.js";
import { evidentFormat, hasIds, isWhole, sharedForm, transcriptBatches } from "./transcripts.js";

export interface Entry {
  line: number;
  cells: Cell[];
  /** Empty if the file has no ids. */
  id: string;
  text: string;
}

export interface Half {
  table: Table;
  form: TextFormat | "table";
  textColumn: number;
  idColumn?: number;
  entries: AsyncGenerator<Entry[]>;
}

const SIDES = ["reference", "hypothesis"] as const;
const TEXT_NAMES = ["text", "transcript"];

/** The names that a side's column may have in a file of its own, the likeliest first. */
function textNames(side: Side, options: ReadOptions): (readonly string[])[] {
  const other = USUAL_NAMES[side === "reference" ? "hypothesis" : "reference"];
  return options[side] === undefined ? [USUAL_NAMES[side], TEXT_NAMES, other] : [[options[side]]];
}

/** Subtitles may be scored against a plain document, or against subtitles of the other kind. */
function namedForm(file: OpenFile, named: TextFormat): TextFormat {
  if (!isWhole(named)) return named;
  const evident = evidentFormat(file);
  if (evident && isWhole(evident)) return evident;
  return TIMING.test(file.start) ? named : "document";
}

function formOf(file: OpenFile, side: Side, options: ReadOptions): Half["form"] | undefined {
  const { inputFormat } = options;
  if (file.workbook || asTableFormat(inputFormat)) return "table";
  if (inputFormat) return namedForm(file, inputFormat as TextFormat);
  if (looksLikeJson(file.start) || options[side] !== undefined) return "table";
  const wanted = [textNames(side, options).flat(), namesFor("id", options)];
  if (openDelimited(file.start, wanted).rows.some(({ cells }) => wantedIn(cells, wanted) === 2))
    return "table";
  const [firstLine] = file.start.split(/[\r\n]/, 1);
  const cells = firstLine.split("\t");
  if (cells.length > 1 && columnsNamed(cells.slice(1), wanted[0]).length > 0 && !/\d/.test(cells[0]))
    return "table";
  if (!asTableFormat(extensionOf(file.source.name))) return evidentFormat(file);
  // An id, a tab and a text, with no header, is Kaldi's form.
  const isHeadless = /^\S*\d\S*\t[^\t]*$/.test(firstLine) && wantedIn(cells, wanted) === 0;
  return isHeadless ? "kaldi" : "table";
}

/** A file that shows no form of its own takes one that suits the other. */
function formsOf(files: OpenFile[], options: ReadOptions): Half["form"][] {
  const forms = files.map((file, i) => formOf(file, SIDES[i], options));
  const shared = forms.some(Boolean) ? undefined : sharedForm(files);
  if (shared) return [shared, shared];
  return forms.map((form, i) => {
    const other = forms[1 - i];
    if (form || !other || other === "table") return form ?? "lines";
    if (isWhole(other)) return "document";
    if (files[i].start.trim() === "") return other;
    const cause = `its lines seem to have no ids, but those of ${files[1 - i].source.name} do`;
    throw new InputError(
      files[i].source.name,
      undefined,
      `${cause}. Add them, or give --input-format ${other} or lines.`,
    );
  });
}

async function* entriesOf(
  table: Table,
  side: Side,
  textColumn: number,
  idColumn?: number,
): AsyncGenerator<Entry[]> {
  for await (const batch of table.batches) {
    const rows = parseBatch(table.file, table.header, batch);
    const ids = idColumn === undefined ? [] : rows.column(idColumn);
    yield sideTexts(table, rows, side, textColumn).map((text, row) => ({
      line: rows.lines[row],
      cells: rows.cells(row),
      id: ids[row]?.trim() ?? "",
      text,
    }));
  }
}

async function openHalf(file: OpenFile, form: Half["form"], side: Side, options: ReadOptions): Promise<Half> {
  let table: Table;
  let textColumn: number;
  let idColumn: number | undefined;
  if (form === "table") {
    const choices = textNames(side, options);
    table = await readTable(file, [choices.flat()], options);
    await table.completeHeader?.();
    const has = (names: readonly string[]): boolean => columnsNamed(table.header, names).length > 0;
    textColumn = await locate(table, side, choices.find(has) ?? choices[0]);
    if (options.id !== undefined || has(USUAL_NAMES.id))
      idColumn = await locate(table, "id", namesFor("id", options));
  } else {
    const header = hasIds(form) ? ["id", side] : [side];
    table = {
      file: file.source.name,
      header,
      format: "csv",
      batches: transcriptBatches(file, form),
      progress: file.progress,
    };
    textColumn = header.length - 1;
    if (hasIds(form)) idColumn = 0;
  }
  return { table, form, textColumn, idColumn, entries: entriesOf(table, side, textColumn, idColumn) };
}

export async function openHalves(files: OpenFile[], options: ReadOptions): Promise<Half[]> {
  const halves: Half[] = [];
  for (const [i, form] of formsOf(files, options).entries())
    halves.push(await openHalf(files[i], form, SIDES[i], options));
  return halves;
}
