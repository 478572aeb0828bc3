// Writes a row group at a time. The first decides the type of each column.
import { ByteWriter, ParquetWriter, schemaFromColumnData } from "hyparquet-writer";
import { namesBeside } from "../../../base/column-names.js";
import { InputError } from "../../../base/errors.js";
import { quoted, wholeNumber } from "../../../base/wording.js";
import { type Cell, cellText } from "../cells.js";

type ColumnType = "STRING" | "DOUBLE" | "INT64" | "BOOLEAN" | "TIMESTAMP";

const GROUP_ROWS = 1 << 16;
const GROUP_UNITS = 1 << 25;

const isNull = (cell: Cell): boolean =>
  typeof cell === "object" && "json" in cell ? cell.json === "null" : Number.isNaN(cell);

function typeOf(cell: Cell): ColumnType {
  if (typeof cell !== "object")
    return typeof cell === "string" ? "STRING" : typeof cell === "number" ? "DOUBLE" : "BOOLEAN";
  if (cell instanceof Date) return "TIMESTAMP";
  if (/^-?\d+$/.test(cell.json))
    return BigInt.asIntN(64, BigInt(cell.json)) === BigInt(cell.json) ? "INT64" : "STRING";
  return /^-?\d/.test(cell.json) ? "DOUBLE" : /^(?:true|false)$/.test(cell.json) ? "BOOLEAN" : "STRING";
}

/** Text holds anything, so it is the type of a column of mixed cells. */
function columnType(cells: Cell[]): ColumnType {
  const types = new Set(cells.filter((cell) => cell !== "" && !isNull(cell)).map(typeOf));
  if (types.has("DOUBLE")) types.delete("INT64");
  if (types.size === 0) return cells.length > 0 && cells.every(Number.isNaN) ? "DOUBLE" : "STRING";
  return types.size === 1 ? [...types][0] : "STRING";
}

/** Undefined if the cell does not fit the type. */
function valueOf(cell: Cell, type: ColumnType): unknown {
  if (isNull(cell) || (cell === "" && type !== "STRING")) return null;
  if (type === "STRING") return cellText(cell);
  const own = typeOf(cell);
  if (own !== type && !(own === "INT64" && type === "DOUBLE")) return undefined;
  if (typeof cell !== "object" || cell instanceof Date) return cell;
  return type === "INT64" ? BigInt(cell.json) : JSON.parse(cell.json);
}

async function* rowGroups(parts: AsyncIterable<Cell[][]>): AsyncGenerator<Cell[][]> {
  let [rows, units, isFirst] = [[] as Cell[][], 0, true];
  for await (const part of parts) {
    for (const row of part) {
      for (const cell of row) if (typeof cell === "string") units += cell.length;
      if (rows.push(row) < GROUP_ROWS && units < GROUP_UNITS) continue;
      yield rows;
      [rows, units, isFirst] = [[], 0, false];
    }
  }
  if (rows.length > 0 || isFirst) yield rows;
}

/** `file` is for messages. */
export async function* parquetBytes(
  file: string,
  header: string[],
  parts: AsyncIterable<Cell[][]>,
): AsyncGenerator<Uint8Array> {
  const names = namesBeside(
    [],
    header.map((name, c) => name || `column_${c + 1}`),
  );
  const bytes = new ByteWriter();
  // Its `offset` goes on counting the whole file.
  function take(): Uint8Array {
    const taken = new Uint8Array(bytes.getBuffer());
    bytes.index = 0;
    return taken;
  }
  let types: ColumnType[] | undefined;
  let writer: ParquetWriter | undefined;
  let written = 0;
  for await (const rows of rowGroups(parts)) {
    types ??= names.map((_, c) => columnType(rows.map((row) => row[c])));
    const columnData = types.map((type, c) => {
      const data = rows.map((row) => valueOf(row[c], type));
      const misfit = data.indexOf(undefined);
      if (misfit < 0) return { name: names[c], type, data };
      const found = `${quoted(names[c])} holds ${quoted(cellText(rows[misfit][c]))} in row ${wholeNumber(written + misfit + 1)}`;
      throw new InputError(
        file,
        undefined,
        `${found}, but Parquet's ${type} in the first rows. Give the column one type, or write JSON Lines.`,
      );
    });
    writer ??= new ParquetWriter({ writer: bytes, schema: schemaFromColumnData({ columnData }) });
    await writer.write({ columnData, rowGroupSize: GROUP_ROWS });
    written += rows.length;
    yield take();
  }
  await writer?.finish();
  yield take();
}
