// Many files and sheets as one table. Each is opened twice, first for its header, so that only one is open at a time.
import { columnsNamed, namesBeside, plainName } from "../../base/column-names.js";
import { InputError, OptionError, fewNotices } from "../../base/errors.js";
import { counted, quoted, someOf } from "../../base/wording.js";
import type { Source } from "../../formats/bytes/source.js";
import type { Wanted } from "../../formats/tables/header.js";
import type { Batch, Origin } from "../../formats/tables/rows.js";
import { MissingColumn, type TrialTable, locateSides, locateText, namesFor } from "../find-columns.js";
import type { InputOptions } from "../options.js";
import { type KeyFile, heardNames, itemColumns } from "./key-file.js";
import { type Part, type StackedFile, filesToStack, partsOf } from "./stacked-files.js";
import { ABSENT } from "./study-rows.js";

/** A file or a sheet that holds trials, as its header shows. */
interface Member {
  sheet: string | undefined;
  header: string[];
  /** What each column is matched by. */
  matches: string[];
  /** A pipe cannot be opened again, so its table is kept. */
  table?: TrialTable;
}

/** The columns that hold the texts, or for a wide table none. Throws an `InputError` if the table lacks them. */
async function textColumns(table: TrialTable, options: InputOptions, key?: KeyFile): Promise<number[]> {
  const { header } = table;
  if (!key) {
    const { reference, hypothesis } = await locateSides(table, options);
    return [hypothesis.column, reference.column];
  }
  const names = heardNames(header, options);
  const ids =
    options.id === undefined ? [...key.columns.keys()] : columnsNamed(key.table.header, [options.id]);
  const isWide = ids.some((i) => itemColumns(header, key.columns[i]).length > 0);
  if (isWide && columnsNamed(header, names).length === 0) return [];
  return [(await locateText(table, "hypothesis", options, names)).column];
}

/** Columns match by name and, where a name repeats, by their order. The texts match whichever usual name they have. */
function matchesOf(header: string[], texts: number[]): string[] {
  const times = new Map<string, number>();
  return header.map((name, i) => {
    if (texts.includes(i)) return `text ${texts.indexOf(i)}`;
    const time = (times.get(plainName(name)) ?? 0) + 1;
    times.set(plainName(name), time);
    return `${time} ${plainName(name)}`;
  });
}

const isKey = ({ name, size }: Source, key?: KeyFile): boolean =>
  key !== undefined &&
  size === key.source.size &&
  name.split(/[/\\]/).pop() === key.source.name.split(/[/\\]/).pop();

class Survey {
  readonly members = new Map<StackedFile, Member[]>();
  first: TrialTable | undefined;
  private readonly passedOver: InputError[] = [];

  constructor(
    private readonly wanted: Wanted,
    private readonly options: InputOptions,
    private readonly key?: KeyFile,
  ) {}

  async add(file: StackedFile): Promise<void> {
    const { source, isNamed } = file;
    const isPipe = source.size === undefined;
    // What there is to say of a file is said when its rows are read.
    const options = { ...this.options, notify: isPipe ? this.options.notify : undefined };
    const members: Member[] = [];
    const faults = new Map<Part, InputError>();
    const hidden: string[] = [];
    try {
      for await (const part of partsOf(source, this.wanted, options, isPipe)) {
        const found = await this.memberOf(source, part, options);
        if (found instanceof InputError) faults.set(part, found);
        else if (part.isHidden) hidden.push(quoted(part.sheet ?? ""));
        else members.push(found);
      }
    } catch (error) {
      if (isNamed || !(error instanceof InputError)) throw error;
      this.passedOver.push(error);
      return;
    }
    if (hidden.length > 0)
      this.options.notify?.(`${source.name}: hidden sheets were left out: ${someOf(hidden, 40)}.`, "warning");
    if (members.length > 0) {
      this.members.set(file, members);
      const sheets = [...faults.keys()].map(({ sheet = "" }) => quoted(sheet));
      if (sheets.length > 0)
        this.options.notify?.(
          `${source.name}: sheets without the columns were left out: ${someOf(sheets, 60)}.`,
        );
    } else if (!isKey(source, this.key)) {
      const [fault = new InputError(source.name, undefined, "no visible sheet holds anything.")] =
        faults.values();
      if (isNamed) throw fault;
      this.passedOver.push(fault);
    }
  }

  /** A folder may hold other things, but a participant's file may also be broken. */
  finish(sources: readonly Source[]): TrialTable {
    const { first, passedOver } = this;
    const names = someOf(sources.map(({ name }) => name));
    if (!first) throw passedOver[0] ?? new InputError(names, undefined, "there is no table of trials here.");
    if (passedOver.length > 0) {
      const files = someOf(
        passedOver.map(({ file }) => file),
        40,
      );
      this.options.notify?.(
        `Left out ${counted(passedOver.length, "file")} in which no trials were found: ${files}. ${passedOver[0].message}`,
        "warning",
      );
    }
    return first;
  }

  private async memberOf(source: Source, part: Part, options: InputOptions): Promise<Member | InputError> {
    const isPipe = source.size === undefined;
    const table = await part.read();
    await table.completeHeader?.();
    if (isKey(source, this.key) && `${table.header}` === `${this.key?.table.header}`)
      return new InputError(table.file, undefined, "this is the key.");
    try {
      const matches = matchesOf(table.header, await textColumns(table, options, this.key));
      if (!part.isHidden) this.first ??= table;
      return { sheet: part.sheet, header: table.header, matches, table: isPipe ? table : undefined };
    } catch (error) {
      // Two candidates for a column are a fault of a sheet that does hold trials.
      if (error instanceof MissingColumn) return error;
      throw error;
    }
  }
}

function warnOfOddMembers(
  members: Survey["members"],
  names: Map<string, string>,
  options: InputOptions,
): void {
  const all = [...members].flatMap(([{ source }, own]) =>
    own.map((member) => ({ ...member, file: source.name })),
  );
  const scored = all.filter(({ header }) => columnsNamed(header, ["file", "sheet"]).length === 2);
  if (scored.length > 0 && scored.length < all.length)
    options.notify?.(
      `${scored[0].file} looks like the output of an earlier --stack. If it is, its trials count twice.`,
      "warning",
    );
  const partial = [...names].filter(([match]) => !all.every(({ matches }) => matches.includes(match)));
  if (partial.length > 0)
    options.notify?.(
      `Some files or sheets lack ${someOf(partial.map(([, name]) => quoted(name)))}. Those cells are empty.`,
    );
  if (options.key !== undefined || namesFor("hypothesis", options).length === 1) return;
  for (const text of ["text 0", "text 1"]) {
    const spellings = new Set(
      all.map(({ header, matches }) => plainName(header[matches.indexOf(text)] ?? "")),
    );
    if (spellings.size > 1)
      options.notify?.(
        `${someOf([...spellings].map(quoted))} were taken for one column. If they are, give them one name.`,
        "warning",
      );
  }
}

export async function stackFiles(
  sources: readonly Source[],
  wanted: Wanted,
  options: InputOptions,
  key?: KeyFile,
): Promise<TrialTable> {
  const files = filesToStack(sources, options);
  if (files.length === 0) throw new OptionError("--stack found no table in what was named");
  const survey = new Survey(wanted, options, key);
  for (const file of files) await survey.add(file);
  const { format, readAs, delimiter, kernels } = survey.finish(sources);
  const { members } = survey;
  const names = new Map<string, string>();
  for (const { header, matches } of [...members.values()].flat())
    for (const [i, match] of matches.entries()) if (!names.has(match)) names.set(match, header[i]);
  warnOfOddMembers(members, names, options);
  const read = [...names.values()];
  const added = namesBeside(read, ["file", "sheet"]);
  for (const [i, name] of ["file", "sheet"].entries())
    if (added[i] !== name)
      options.notify?.(`There is already a column ${quoted(name)}, so the new one is ${quoted(added[i])}.`);
  const stacked = [...members].flatMap(([{ source }, own]) =>
    own.map(({ sheet = null }) => ({ file: source.name, sheet })),
  );
  const [{ file: firstName }] = stacked;
  const file = members.size === 1 ? firstName : `${firstName} and ${counted(members.size - 1, "more file")}`;
  let done = 0;
  let current: TrialTable | undefined;

  async function* batchesOf(
    source: Source,
    { sheet = "", header, matches }: Member,
    table: TrialTable,
  ): AsyncGenerator<Batch> {
    const columns = [...names.keys()].map((match) =>
      matches.includes(match) ? matches.indexOf(match) : ABSENT,
    );
    const isSame = columns.every((column, i) => column === i && header[i] === read[i]);
    const origin: Origin = {
      file: table.file,
      header,
      columns: isSame ? undefined : columns,
      labels: [source.name, sheet],
    };
    current = table;
    for await (const batch of table.batches) yield { ...batch, origin };
    [done, current] = [done + 1, undefined];
  }

  async function* batches(): AsyncGenerator<Batch> {
    const again = { ...options, notify: fewNotices("the stack", options.notify) };
    for (const [{ source }, own] of members) {
      for (const member of own) if (member.table) yield* batchesOf(source, member, member.table);
      if (own[0].table) continue;
      for await (const part of partsOf(source, wanted, again, true)) {
        const member = own.find(({ sheet }) => sheet === part.sheet);
        if (member) yield* batchesOf(source, member, await part.read());
      }
    }
  }

  return {
    ...{ file, format, readAs, delimiter, kernels, stacked },
    header: [...read, ...added],
    leftOut: new Map(files.map(({ source }) => [source.name, "own form"])),
    shape: { filters: [], read },
    batches: batches(),
    progress: () => (done + (current?.progress() ?? 0)) / stacked.length,
  };
}
