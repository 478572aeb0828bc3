// A workbook's parts, and how they refer to each other (ECMA-376). Only what is asked for is unpacked.
import { joinBytes } from "../../../base/bytes.js";
import { InputError } from "../../../base/errors.js";
import { counted } from "../../../base/wording.js";
import { notWorkbook } from "../../bytes/not-text.js";
import { type Part, partsOf } from "./archive.js";
import { type Look, lookOf } from "./dates.js";
import { type SheetContext, SheetReader } from "./sheet.js";
import { type Attributes, type Listener, RichText, cellString, decoded, isTrue, parseSteps } from "./xml.js";

/** A sheet is read whole. These bound its unpacked XML, and the rectangle that its cells span. */
const MOST_BYTES = 150e6;
const MOST_CELLS = 20_000_000;

export interface Sheet {
  readonly name: string;
  readonly isHidden: boolean;
  /** False for a sheet that is one chart. */
  readonly hasCells: boolean;
  /** Whether comments, pictures, charts or links belong to it. */
  readonly hasAttachments: boolean;
  /** So many of its rows that are not empty. Undefined if it passes a limit before the first. */
  firstRows(count: number): SheetReader["rows"] | undefined;
  read(): SheetReader;
}

interface Relation {
  id?: string;
  /** The last word of its type, which is the same in strict Open XML. */
  kind: string;
  path: string;
}

class TooLarge extends InputError {}

const tooLarge = (file: string, limit: string): InputError =>
  new TooLarge(
    file,
    undefined,
    `this workbook is past the limit of ${limit}. Save the sheet as CSV, which has none.`,
  );

/** Whatever goes wrong in reading, the cause is the file. */
function blaming<Result>(file: string, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError) throw error;
    const cause = `this is not an .xlsx workbook, or it is damaged (${(error as Error).message.slice(0, 80)})`;
    throw new InputError(file, undefined, `${cause}. Save it again as .xlsx or as CSV.`);
  }
}

class Package {
  constructor(
    private readonly file: string,
    private readonly parts: Map<string, Part>,
  ) {}

  /** Gives a function that parses on until `hasEnough`, or to the end. A part that is too large is never read whole. */
  reader(path: string, listener: Listener): (hasEnough?: () => boolean) => void {
    const part = this.parts.get(path);
    if (!part) throw new Error(`${path} is missing`);
    const steps = parseSteps(part, listener);
    return (hasEnough) => {
      let bytes = hasEnough ? 0 : part.size;
      for (let step; bytes <= MOST_BYTES; bytes = step.value)
        if (hasEnough?.() || (step = steps.next()).done) return;
      throw tooLarge(this.file, `${MOST_BYTES / 1e6} MB unpacked`);
    };
  }

  isSmall(path: string): boolean {
    return (this.parts.get(path)?.size ?? 0) <= MOST_BYTES;
  }

  /** Those of the part at `path`, or for "" those of the whole. */
  relations(path: string): Relation[] {
    const list = path.replace(/[^/]*$/, "_rels/$&.rels");
    const relations: Relation[] = [];
    if (!this.parts.has(list)) return relations;
    const open: Listener["open"] = (name, attributes) => {
      if (name !== "Relationship") return;
      const { Id: id, Type: type = "", Target: target = "", TargetMode: mode } = attributes();
      const url = mode === "External" ? undefined : new URL(decoded(target), `file:///${path}`);
      const [kind] = type.split("/").slice(-1);
      relations.push({ id, kind, path: decodeURIComponent(url?.pathname.slice(1) ?? "").toLowerCase() });
    };
    this.reader(list, { open })();
    return relations;
  }

  has(path?: string): path is string {
    return path !== undefined && this.parts.has(path);
  }
}

/** All sheets share one list of texts. If another sheet has made it too large, only its start is read. */
function sharedStrings(book: Package, path?: string): SheetContext["sharedString"] {
  const strings: string[] = [];
  const text = new RichText();
  const listener: Listener = {
    open: (name) => text.open(name),
    text: (written) => text.text(written),
    close: (name) => (name === "si" ? strings.push(text.take()) : text.close(name)),
  };
  const readOn = book.has(path) ? book.reader(path, listener) : undefined;
  return (index) => {
    if (!(index in strings)) readOn?.(book.isSmall(path as string) ? undefined : () => index in strings);
    if (!(index in strings)) throw new Error("a cell's text is missing");
    return strings[index];
  };
}

function looksIn(book: Package, path?: string): Look[] {
  const codes = new Map<number, string>();
  const formats: number[] = [];
  let section = "";
  const open: Listener["open"] = (name, attributes) => {
    if (/^(?:numFmts|cellXfs|cellStyleXfs|dxfs)$/.test(name)) section = name;
    else if (section === "cellXfs" && name === "xf") formats.push(Number(attributes().numFmtId));
    else if (section === "numFmts" && name === "numFmt")
      codes.set(Number(attributes().numFmtId), decoded(attributes().formatCode ?? ""));
  };
  if (book.has(path)) book.reader(path, { open })();
  return formats.map((id) => lookOf(id, codes.get(id)));
}

function sheetsIn(file: string, book: Package): Sheet[] {
  const main = book.relations("").find(({ kind }) => kind === "officeDocument")?.path ?? "xl/workbook.xml";
  const relations = book.relations(main);
  const pathOf = (wanted: string): string =>
    relations.find(({ kind }) => kind === wanted)?.path ?? `xl/${wanted.toLowerCase()}.xml`;
  const context: SheetContext = {
    sharedString: sharedStrings(book, pathOf("sharedStrings")),
    looks: looksIn(book, pathOf("styles")),
    isFrom1904: false,
    isUncalculated: false,
    checkSpan(cells) {
      if (cells > MOST_CELLS) throw tooLarge(file, `${counted(MOST_CELLS, "cell")} a sheet`);
    },
  };
  const listed: Attributes[] = [];
  book.reader(main, {
    open(name, attributes) {
      if (name === "sheet") listed.push(attributes());
      else if (name === "workbookPr") context.isFrom1904 ||= isTrue(attributes().date1904);
      else if (name === "calcPr") context.isUncalculated = isTrue(attributes().fullCalcOnLoad);
    },
  })();
  if (listed.length === 0) throw new Error("it has no sheets");
  return listed.map((attributes) => {
    const [, id] = Object.entries(attributes).find(([key]) => key.endsWith(":id")) ?? [];
    const { kind = "", path = "" } = relations.find((relation) => relation.id === id) ?? {};
    function fill(sheet: SheetReader, hasEnough?: () => boolean): SheetReader {
      if (kind === "worksheet") blaming(file, () => book.reader(path, sheet)(hasEnough));
      return sheet;
    }
    return {
      name: cellString(attributes.name ?? ""),
      isHidden: (attributes.state ?? "visible") !== "visible",
      hasCells: kind === "worksheet",
      hasAttachments: book.relations(path).some((relation) => relation.kind !== "printerSettings"),
      firstRows(count) {
        const sheet = new SheetReader(context);
        try {
          fill(sheet, () => sheet.rows.length >= count);
        } catch (error) {
          // A limit matters only for the sheet that is chosen.
          if (!(error instanceof TooLarge)) throw error;
          if (sheet.rows.length === 0) return undefined;
        }
        return sheet.rows.slice(0, count);
      },
      read: () => fill(new SheetReader(context)),
    };
  });
}

/** The sheets, in the order of their tabs. */
export async function openWorkbook(file: string, pieces: AsyncIterable<Uint8Array>): Promise<Sheet[]> {
  const held: Uint8Array[] = [];
  let size = 0;
  for await (const piece of pieces) {
    if ((size += piece.length) > MOST_BYTES) throw tooLarge(file, `${MOST_BYTES / 1e6} MB`);
    held.push(piece);
  }
  return blaming(file, () => {
    const parts = partsOf(joinBytes(held));
    const other = notWorkbook([...parts.keys()]);
    if (other) throw new InputError(file, undefined, `this is ${other}.`);
    return sheetsIn(file, new Package(file, parts));
  });
}
