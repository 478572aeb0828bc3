// What a summary says of the files that were scored.
import { type Shape, fields, list, nullable, text, whole } from "./shapes.js";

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
  /** Within a row of one file; many to one with a key; or between two by id, by the files' names, in order, by time, or as one whole trial. */
  pairing: "row" | "key" | "id" | "name" | "order" | "time" | "whole";
  /** The column of ids, if one joined the files. */
  id: string | null;
  /** How many references had no hypothesis. The signature says what became of them. */
  missing: number;
  /** Each file and sheet of a stack. */
  stacked?: { file: string; sheet: string | null }[];
  /** How many rows `--where` left out, or `--missing skip` beside a key. */
  left_out?: number;
}

const side = fields({ file: text, format: text, column: nullable(text) });

const optional =
  (shape: Shape): Shape =>
  (value, path) => {
    if (value !== undefined) shape(value, path);
  };

export const INPUTS_SHAPE = list(
  fields({
    reference: side,
    hypothesis: side,
    pairing: text,
    id: nullable(text),
    missing: whole,
    stacked: optional(list(fields({ file: text, sheet: nullable(text) }))),
    left_out: optional(whole),
  }),
);
