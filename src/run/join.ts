// Joins the references of one file or folder and the hypotheses of another into one table.
import { columnsNamed, namesBeside } from "../base/column-names.js";
import { InputError, OptionError } from "../base/errors.js";
import type { OpenFile } from "../formats/bytes/open-file.js";
import type { Folder, Source } from "../formats/bytes/source.js";
import { type Batch, BatchBuilder } from "../formats/tables/rows.js";
import type { TranscriptFormat } from "../formats/transcripts/transcript.js";
import type { InputRecord } from "../stats/inputs.js";
import { SIDES, type TrialTable, namesFor } from "./find-columns.js";
import { holdsNistFiles, nameFor, openFolder } from "./folders.js";
import { type Form, TABLE, formsOf } from "./forms.js";
import { type Half, openHalf } from "./halves.js";
import { keyByAudio, rekey } from "./manifests.js";
import type { InputOptions } from "./options.js";
import { pairsById, pairsInOrder } from "./pairs.js";

/** A folder has no open file. */
async function openHalves(
  sources: readonly Source[],
  files: (OpenFile | undefined)[],
  forms: (Form | undefined)[],
  options: InputOptions,
): Promise<Half[]> {
  const halves: Half[] = [];
  for (const [i, side] of SIDES.entries()) {
    const [source, file] = [sources[i], files[i]];
    // Beside ids or a folder, each recording of a file is a trial.
    const form =
      (forms[1 - i]?.pairing !== "whole" && (forms[i] as TranscriptFormat | undefined)?.byRecording) ||
      forms[i];
    halves.push(
      file && form
        ? await openHalf(file, form, side, options)
        : openFolder(source, source.folder as Folder, side, options),
    );
  }
  return halves;
}

/** Beside a folder, a file's ids stand for the names of files. */
function keyByName(halves: Half[]): void {
  for (const half of halves.filter(({ isFolder }) => !isFolder)) {
    if (half.idColumn === undefined)
      throw new InputError(
        half.table.file,
        undefined,
        "this has no ids to pair with the names in a folder. Give two folders, or name a column with --id.",
      );
    rekey(half, ({ id }) => nameFor(id));
  }
}

function pairingOf(halves: Half[]): InputRecord["pairing"] {
  if (halves.some(({ isFolder }) => isFolder)) return "name";
  if (halves.every(({ idColumn }) => idColumn !== undefined)) return "id";
  return halves.some(({ form }) => form.pairing === "whole") ? "whole" : "order";
}

function warnIfEachHoldsTrials(halves: Half[], options: InputOptions): void {
  const holdsTrials = ({ form, table }: Half): boolean =>
    form === TABLE && SIDES.every((side) => columnsNamed(table.header, namesFor(side, options)).length > 0);
  const [said, heard] = halves.map(({ table }) => table.file);
  // One column that is named for both sides is the text of each file.
  if (
    !halves.every(holdsTrials) ||
    (options.reference !== undefined && options.reference === options.hypothesis)
  )
    return;
  options.notify?.(
    `${said} and ${heard} each have both columns, but only the references of the first and the hypotheses of the second are scored. If each holds trials of its own, add --stack.`,
    "warning",
  );
}

export async function joinFiles(
  sources: readonly Source[],
  files: (OpenFile | undefined)[],
  options: InputOptions,
): Promise<TrialTable> {
  const forms = formsOf(files, options);
  const formats = forms as (Partial<TranscriptFormat> | undefined)[];
  if (options.tier !== undefined && formats.every((format) => format && !format.takesTier))
    throw new OptionError("--tier names a tier of a TextGrid, and neither file is one");
  const areTimed =
    formats.every((format) => format?.segments) && formats.some((format) => format?.byRecording);
  const areTimedWithFolders = (): boolean =>
    sources.every((source, i) => formats[i]?.byRecording || holdsNistFiles(source));
  if (areTimed || areTimedWithFolders() || options.meetingMetric)
    return (await import("./timed/index.js")).joinTimed(sources, files, forms, options);
  const halves = await openHalves(sources, files, forms, options);
  const [references, hypotheses] = halves;
  warnIfEachHoldsTrials(halves, options);
  const isByAudio = await keyByAudio(halves);
  const pairing = pairingOf(halves);
  if (pairing === "name") keyByName(halves);
  const isById = pairing === "id" || pairing === "name";
  if (!isById && (options.missing ?? "error") !== "error")
    throw new OptionError(
      "--missing needs ids in both files. Without them, nothing shows which hypothesis is missing",
    );
  const [left, right] = halves.map(({ table, form }) => `${table.file} as ${form.title}`);
  const other =
    references.form === TABLE && !isById
      ? "--id COLUMN joins by a column"
      : "--input-format names another form";
  options.notify?.(`Read ${left} and ${right}, paired ${isById ? `by ${pairing}` : "in order"}; ${other}.`);

  // A file with both sides gives only one of them here.
  const [own, kept] = halves.map(({ table, form, text, idColumn }, side) =>
    [...table.header.keys()].filter((i) =>
      i === idColumn
        ? side === 0 || !isById || isByAudio || i === text.column
        : form === TABLE || i === text.column,
    ),
  );
  const names = ({ table, text }: Half, columns: number[], side: string): string[] =>
    columns.map((i) =>
      i === text.column && /^(text|transcript)$/i.test(table.header[i].trim()) ? side : table.header[i],
    );
  const header = names(references, own, "reference");
  header.push(...namesBeside(header, names(hypotheses, kept, "hypothesis")));
  const sides = {
    reference: { ...references.text, column: own.indexOf(references.text.column) },
    hypothesis: { ...hypotheses.text, column: own.length + kept.indexOf(hypotheses.text.column) },
  };
  const keyed = isById ? halves.find(({ form }) => form === TABLE) : undefined;
  const id = keyed?.table.header[keyed.idColumn as number] ?? null;
  const record = { reference: references.record, hypothesis: hypotheses.record, pairing, id, missing: 0 };

  async function* batches(): AsyncGenerator<Batch> {
    const builder = new BatchBuilder();
    for await (const pairs of isById
      ? pairsById(halves, options, () => record.missing++)
      : pairsInOrder(halves)) {
      for (const [reference, hypothesis] of pairs) {
        const said = reference.load ? await reference.load() : reference;
        const heard = hypothesis.load ? await hypothesis.load() : hypothesis;
        const cells = said.cells.length === own.length ? said.cells : own.map((i) => said.cells[i]);
        for (const i of kept) cells.push(heard.cells[i]);
        const timings = (said.timing ?? heard.timing) && [said.timing, heard.timing];
        if (builder.add(cells, reference.line, timings)) yield builder.take();
      }
    }
    yield builder.take();
  }
  const { file, format, delimiter, kernels, progress } = references.table;
  const leftOut = new Map(halves.flatMap(({ table }) => [...(table.leftOut ?? [])]));
  if (options.missing === "skip") leftOut.set(file, "rows without a hypothesis");
  return {
    ...{ file, header, format, delimiter, kernels, progress, sides, record },
    leftOut,
    hasAlternatives: formats.some((format) => format?.hasAlternatives),
    idColumn: isById ? references.idColumn : undefined,
    mayHaveTimes: halves.some(({ form, isFolder }) => isFolder || "segments" in form),
    doubted: () => SIDES.filter((_, i) => halves[i].isDoubted),
    batches: batches(),
  };
}
