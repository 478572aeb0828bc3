// The exports that have rows other than trials. To add one, write a `Platform` and list it.
import { columnsNamed } from "../../base/column-names.js";
import type { Condition } from "./conditions.js";

/** The cells of a column, in the first rows. */
export type Columns = (column: number) => string[];

interface Export {
  name: string;
  /** What its other rows are. */
  what: string;
  /** Those that `conditions` asks for. */
  columns: number[];
  /** What would leave the other rows out. None, if there are none. */
  conditions(cells: Columns): Condition[];
}

/** Knows an export by its header. Every trial fills the column `anchor`: its reference, or its id in the key. */
type Platform = (header: string[], anchor: number) => Export | undefined;

/** Keeps the rows of the first of `kinds` that any trial has, and of those the ones that fill the anchor. */
function byKind(
  header: string[],
  anchor: number,
  column: number,
  kinds: RegExp[],
): Pick<Export, "columns" | "conditions"> {
  function conditions(cells: Columns): Condition[] {
    const [all, anchors] = [cells(column), cells(anchor)];
    const filled = all.filter((_, row) => anchors[row] !== "");
    const kind = kinds.find((pattern) => filled.some((cell) => pattern.test(cell)));
    const kept = kind ? [...new Set(filled.filter((cell) => kind.test(cell)))] : all;
    const isKept = all.map((cell) => kept.includes(cell));
    const byType = isKept.includes(false)
      ? kept.map((text) => ({ name: header[column], keeps: true, text }))
      : [];
    const hasBlank = anchors.some((cell, row) => cell === "" && isKept[row]);
    return hasBlank && filled.length > 0
      ? [...byType, { name: header[anchor], keeps: false, text: "" }]
      : byType;
  }
  return { columns: [column, anchor], conditions };
}

const gorilla: Platform = (header, anchor) => {
  const [column] = ["Zone Type", "Response Type"].flatMap((name) => columnsNamed(header, [name]));
  if (
    column === undefined ||
    columnsNamed(header, ["Event Index", "Participant Private ID", "Zone Type"]).length === 0
  )
    return undefined;
  const kinds = [/^response_text/, /^response_/, /^response$/];
  return { name: "Gorilla", what: "its events", ...byKind(header, anchor, column, kinds) };
};

const jsPsych: Platform = (header, anchor) => {
  const [column] = columnsNamed(header, ["trial_type"]);
  if (column === undefined || columnsNamed(header, ["trial_index", "time_elapsed"]).length === 0)
    return undefined;
  const kinds = [/^(?:survey(?:-text|-html-form)?|cloze)$/];
  return {
    name: "jsPsych",
    what: "its instructions and other screens",
    ...byKind(header, anchor, column, kinds),
  };
};

const psychoPy: Platform = (header, anchor) =>
  header.some((name) => /(?:^|\.)this(?:N|TrialN|RepN|Row\.t)$|^psychopyVersion$/.test(name))
    ? { name: "PsychoPy", what: "its instructions and other routines", ...byKind(header, anchor, anchor, []) }
    : undefined;

const PREVIEWS: [name: string, text: string][] = [
  ["DistributionChannel", "preview"],
  ["Status", "Survey Preview"],
];

const qualtrics: Platform = (header) => {
  const marks = PREVIEWS.filter(([name]) => header.includes(name));
  if (marks.length === 0 || !header.includes("ResponseId")) return undefined;
  const conditions = (cells: Columns): Condition[] =>
    marks
      .filter(([name, text]) => cells(header.indexOf(name)).includes(text))
      .map(([name, text]) => ({ name, keeps: false, text }))
      .slice(0, 1);
  const columns = marks.map(([name]) => header.indexOf(name));
  return { name: "Qualtrics", what: "previews of the survey", columns, conditions };
};

export const PLATFORMS = [gorilla, jsPsych, psychoPy, qualtrics];
