// How a report holds its results: as JSON inside the HTML.
import type { Results } from "./results.js";

export interface ReportData extends Results {
  /** The names of the files that were scored. */
  title: string;
  /** The alignments of documents, as `pack` makes them. */
  packed: string[];
}

/** How many of the worst trials a report holds, for each metric. */
export const REPORT_TRIALS = 50;
/** Where the template takes the data. */
export const DATA_SLOT = "<!--results-->";
const DATA_ID = "results";
const LONGEST_TEXT = 400;
const LONGEST_CELL = 60;

/** JSON has no NaN. No text of a user's can look like this, since it is not a string. */
const NOT_A_NUMBER = { isNaN: true };

function stored(key: string, value: unknown): unknown {
  if (Number.isNaN(value)) return NOT_A_NUMBER;
  const most = /^(said|heard)(Word)?$/.test(key) ? LONGEST_CELL : LONGEST_TEXT;
  if (typeof value !== "string" || value.length <= most || key === "signature") return value;
  return `${value.slice(0, most).replace(/\p{Cs}$/u, "")}…`;
}

/** Without a `<`, nothing in the data can end its element. */
export function dataElement(data: ReportData): string {
  const json = JSON.stringify(data, function (this: unknown, key, value) {
    return this === data.packed ? value : stored(key, value);
  });
  return `<script type="application/json" id="${DATA_ID}">${json.replaceAll("<", "\\u003c")}</script>`;
}

export const readData = (): ReportData =>
  JSON.parse(document.getElementById(DATA_ID)?.textContent ?? "", (_, value) =>
    value?.isNaN === true ? NaN : value,
  );
