import { splitLines } from "../bytes/lines.js";
import { DelimitedRows } from "./delimited/delimited-rows.js";
import { JsonRows } from "./json/json-rows.js";
import { type Batch, CellRows, type Rows } from "./rows.js";

export function parseBatch(file: string, header: readonly string[], batch: Batch): Rows {
  switch (batch.kind) {
    case "delimited":
      return new DelimitedRows(file, batch, batch.dialect, header.length);
    case "jsonl":
      return new JsonRows(file, header, splitLines(batch.text), (i) => batch.line + i);
    case "json":
      return new JsonRows(file, header, batch.records, (i) => batch.lines[i]);
    case "cells":
      return new CellRows(batch.rows, batch.lines);
  }
}
