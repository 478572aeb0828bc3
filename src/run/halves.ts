// Opens the two files that each hold one side of the trials, in whatever form each has.
import { columnsNamed } from "../base/column-names.js";
import { InputError } from "../base/errors.js";
import type { OpenFile } from "../formats/bytes/open-file.js";
import {
  evidentTable,
  evidentTranscript,
  readTable,
  tableFormatNamedBy,
  transcriptFormat,
} from "../formats/formats.js";
import type { Cell } from "../formats/tables/cells.js";
import { openDelimited } from "../formats/tables/delimited/opening.js";
import { wantedIn } from "../formats/tables/header.js";
import { withRows } from "../formats/tables/parse-batch.js";
import type { Table } from "../formats/tables/table.js";
import { kaldi } from "../formats/transcripts/kaldi.js";
import { sentences, wholeDocument } from "../formats/transcripts/plain.js";
import { sharedForm } from "../formats/transcripts/shared-ids.js";
import { TIMING, srt, vtt } from "../formats/transcripts/subtitles.js";
import type { TranscriptFormat } from "../formats/transcripts/transcript.js";
import { type Side, USUAL_NAMES, locate, namesFor } from "./find-columns.js";
import type { InputOptions } from "./options.js";
import { sideTexts } from "./side-texts.js";

export interface Entry {
  line: number;
  cells: Cell[];
  /** Empty if the file has no ids. */
  id: string;
  text: string;
}

export const TABLE = { name: "table", title: "a table", pairing: undefined } as const;

export interface Half {
  table: Table;
  form: TranscriptFormat | typeof TABLE;
  textColumn: number;
  idColumn?: number;
  entries: AsyncGenerator<Entry[]>;
}

const SIDES = ["reference", "hypothesis"] as const;
const TEXT_NAMES = ["text", "transcript"];

/** The names that a side's column may have in a file of its own, the likeliest first. */
function textNames(side: Side, options: InputOptions): (readonly string[])[] {
  const other = USUAL_NAMES[side === "reference" ? "hypothesis" : "reference"];
  return options[side] === undefined ? [USUAL_NAMES[side], TEXT_NAMES, other] : [[options[side]]];
}

/** Subtitles may be scored against a plain document, or against subtitles of the other kind. */
function namedForm(file: OpenFile, named: TranscriptFormat): TranscriptFormat {
  if (named.pairing !== "whole") return named;
  const evident = evidentTranscript(file);
  if (evident?.pairing === "whole") return evident;
  return (named === srt || named === vtt) && !TIMING.test(file.start) ? wholeDocument : named;
}

function formOf(file: OpenFile, side: Side, options: InputOptions): Half["form"] | undefined {
  if (evidentTable(file, options.inputFormat)) return TABLE;
  const named = transcriptFormat(options.inputFormat);
  if (named) return namedForm(file, named);
  if (options[side] !== undefined) return TABLE;
  const wanted = [textNames(side, options).flat(), namesFor("id", options)];
  if (openDelimited(file.start, wanted).rows.some(({ cells }) => wantedIn(cells, wanted) === 2)) return TABLE;
  const [firstLine] = file.start.split(/[\r\n]/, 1);
  const cells = firstLine.split("\t");
  if (cells.length > 1 && columnsNamed(cells.slice(1), wanted[0]).length > 0 && !/\d/.test(cells[0]))
    return TABLE;
  if (!tableFormatNamedBy(file.source.name)) return evidentTranscript(file);
  // An id, a tab and a text, with no header, is Kaldi's form.
  const isHeadless = /^\S*\d\S*\t[^\t]*$/.test(firstLine) && wantedIn(cells, wanted) === 0;
  return isHeadless ? kaldi : TABLE;
}

/** A file that shows no form of its own takes one that suits the other. */
function formsOf(files: OpenFile[], options: InputOptions): Half["form"][] {
  const forms = files.map((file, i) => formOf(file, SIDES[i], options));
  const shared = forms.some(Boolean) ? undefined : sharedForm(files);
  if (shared) return [shared, shared];
  return forms.map((form, i) => {
    const other = forms[1 - i];
    if (form || !other || other === TABLE) return form ?? sentences;
    if (other.pairing === "whole") return wholeDocument;
    if (files[i].start.trim() === "") return other;
    const cause = `its lines seem to have no ids, but those of ${files[1 - i].source.name} do`;
    throw new InputError(
      files[i].source.name,
      undefined,
      `${cause}. Add them, or give --input-format ${other.name} or lines.`,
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
    yield withRows(table, batch, (rows) => {
      const ids = idColumn === undefined ? [] : rows.column(idColumn);
      return sideTexts(table, rows, side, textColumn).map((text, row) => ({
        line: rows.lines[row],
        cells: rows.cells(row),
        id: ids[row]?.trim() ?? "",
        text,
      }));
    });
  }
}

async function openHalf(
  file: OpenFile,
  form: Half["form"],
  side: Side,
  options: InputOptions,
): Promise<Half> {
  let table: Table;
  let textColumn: number;
  let idColumn: number | undefined;
  if (form.pairing === undefined) {
    const choices = textNames(side, options);
    table = await readTable(file, [choices.flat()], options);
    await table.completeHeader?.();
    const has = (names: readonly string[]): boolean => columnsNamed(table.header, names).length > 0;
    textColumn = await locate(table, side, choices.find(has) ?? choices[0]);
    if (options.id !== undefined || has(USUAL_NAMES.id))
      idColumn = await locate(table, "id", namesFor("id", options));
  } else {
    const header = form.pairing === "id" ? ["id", side] : [side];
    table = {
      file: file.source.name,
      header,
      format: "csv",
      kernels: file.kernels,
      batches: form.read(file),
      progress: file.progress,
    };
    textColumn = header.length - 1;
    if (form.pairing === "id") idColumn = 0;
  }
  return { table, form, textColumn, idColumn, entries: entriesOf(table, side, textColumn, idColumn) };
}

export async function openHalves(files: OpenFile[], options: InputOptions): Promise<Half[]> {
  const halves: Half[] = [];
  for (const [i, form] of formsOf(files, options).entries())
    halves.push(await openHalf(files[i], form, SIDES[i], options));
  return halves;
}
