import { ByteWriter } from "../../bytes/byte-writer.js";
import { CellWriter } from "../cells.js";
import {
  type Additions,
  type OutputLayout,
  type TableWriter,
  afterOpening,
  outputHeader,
  outputRows,
} from "../output.js";
import type { Rows } from "../rows.js";
import { DelimitedRows } from "./delimited-rows.js";

export function delimitedWriter(layout: OutputLayout, delimiter: string): TableWriter {
  const writer = new CellWriter(delimiter, layout.guardsFormulas);
  const out = new ByteWriter();
  return {
    part(rows, additions) {
      writeRows(layout, rows, additions, writer, out);
      return out.take();
    },
    whole: (parts) => afterOpening(`${writer.row(outputHeader(layout))}\n`, parts),
    takeGuarded() {
      const { guarded } = writer;
      writer.guarded = 0;
      return guarded;
    },
  };
}

function writeRows(
  layout: OutputLayout,
  rows: Rows,
  additions: Additions,
  writer: CellWriter,
  out: ByteWriter,
): void {
  const { columns, inputRows } = additions;
  const { delimiter } = writer;
  const reusable = rows instanceof DelimitedRows && rows.dialect.delimiter === delimiter ? rows : undefined;
  out.begin(reusable?.text);
  if (layout.order) {
    for (const cells of outputRows(layout, rows, additions)) out.text(`${writer.row(cells)}\n`);
    return;
  }
  for (let i = 0; i < columns[0].length; i++) {
    const row = inputRows ? inputRows[i] : i;
    if (reusable?.isPlain(row)) out.copy(reusable.start(row), reusable.end(row));
    else out.text(writer.row(rows.cells(row)));
    for (let k = 0; k < columns.length; k++) {
      out.text(delimiter);
      out.text(writer.cell(columns[k][i]));
    }
    out.text("\n");
  }
}
