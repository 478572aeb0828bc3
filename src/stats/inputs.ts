// What a summary says of the files that were scored.
import { fields, list, nullable, text, whole } from "./shapes.js";

export interface SideRecord {
  file: string;
  /** As `--input-format` names it, or `folder`. */
  format: string;
  /** Those of a folder's files. */
  formats?: string[];
  /** The column, the path into JSON or the tier, if there was one to choose. */
  column: string | null;
}

export interface InputRecord {
  reference: SideRecord;
  hypothesis: SideRecord;
  /** Within a row of one file; or between two by id, by the files' names, in order, by time, or as one whole trial. */
  pairing: "row" | "id" | "name" | "order" | "time" | "whole";
  /** The column of ids, if one joined the files. */
  id: string | null;
  /** How many references had no hypothesis. The signature says what became of them. */
  missing: number;
}

const side = fields({ file: text, format: text, column: nullable(text) });

export const INPUTS_SHAPE = list(
  fields({ reference: side, hypothesis: side, pairing: text, id: nullable(text), missing: whole }),
);
