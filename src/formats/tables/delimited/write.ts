import type { Kernels } from "../../../kernels/kernels.js";
import { encodeUtf8 } from "../../../kernels/texts.js";
import { CellWriter } from "../cells.js";
import { type OutputLayout, type TableWriter, afterOpening, outputHeader, outputRows } from "../output.js";
import { type CellFormat, putStrings, remembering, rowBytes } from "../text-output.js";
import { DelimitedRows } from "./delimited-rows.js";

export function delimitedWriter(layout: OutputLayout, kernels: Kernels, delimiter: string): TableWriter {
  const writer = new CellWriter(delimiter, layout.guardsFormulas);
  const last = layout.added.length - 1;
  const formats = layout.added.map((_, k): CellFormat =>
    remembering((cell) => delimiter + writer.cell(cell) + (k === last ? "\n" : "")),
  );
  return {
    part(rows, additions) {
      if (layout.order)
        return encodeUtf8(
          outputRows(layout, rows, additions)
            .map((cells) => `${writer.row(cells)}\n`)
            .join(""),
        );
      if (rows instanceof DelimitedRows)
        return rowBytes(kernels, rows.written(writer, additions.inputRows), additions, formats);
      const written = Array.from(additions.columns[0], (_, i) =>
        writer.row(rows.cells(additions.inputRows?.[i] ?? i)),
      );
      return rowBytes(kernels, putStrings(kernels, written), { columns: additions.columns }, formats);
    },
    whole: (parts) => afterOpening(`${writer.row(outputHeader(layout))}\n`, parts),
    takeGuarded() {
      const { guarded } = writer;
      writer.guarded = 0;
      return guarded;
    },
  };
}
