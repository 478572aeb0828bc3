import fc from "fast-check";
import Papa from "papaparse";
import { describe, expect, it } from "vitest";
import { TABLE_FORMATS } from "../../src/formats/formats.js";
import { scored, textOf } from "../support/job.js";

const HEADER = ["target", "response"];
const csvOf = (rows) => `${Papa.unparse(rows, { newline: "\n", quotes: true })}\n`;

/** The rows after they were scored into a file of this format, and that was read again. */
async function readBack(rows, { name, extensions } = { name: "tsv", extensions: ["tsv"] }) {
  const { bytes } = await scored({ "t.csv": csvOf(rows) }, { format: name, rawCells: true });
  const objects = JSON.parse(await textOf({ [`t.${extensions[0]}`]: bytes }, { format: "json" }));
  return [rows[0], ...objects.map((object) => rows[0].map((column) => object[column]))];
}

const cell = fc
  .array(fc.constantFrom("a", "é", "𠮷", " ", '"', '"', "\t", "\n", "\r", ",", ";", "=", "_x0041_"), {
    maxLength: 4,
  })
  .map((parts) => parts.join(""));
const table = fc
  .tuple(
    fc.constantFrom("note", "two\nlines", '"note"'),
    fc.array(fc.tuple(cell, cell, cell), { minLength: 1, maxLength: 4 }),
  )
  .map(([name, rows]) => [[...HEADER, name], ...rows.filter((row) => row.join("").trim()), ["a", "b", "c"]]);

/** TSV has no sure form for a cell with both kinds of break, or for a break in a table that also has bare quotes. */
const mayBeAmbiguous = (row, _, rows) =>
  row.some((text) => text.includes("\t") && /[\r\n]/.test(text)) ||
  (row.some((text) => /[\t\r\n]/.test(text)) && rows.flat().some((text) => text.startsWith('"')));

describe("what is written reads back", () => {
  it.each(TABLE_FORMATS)(
    "as $name, cell for cell, unless it is refused",
    async (format) => {
      const numRuns = (format.isBinary ? 25 : 150) * Number(process.env.RUNS ?? 1);
      const property = fc.asyncProperty(table, async (rows) => {
        const back = await readBack(rows, format).catch((error) => {
          expect([format.name, error.message]).toEqual([
            "tsv",
            expect.stringMatching(/^t\.csv, line \d+: as TSV/),
          ]);
          expect(rows.slice(1).some(mayBeAmbiguous)).toBe(true);
          return rows;
        });
        expect(back).toEqual(rows);
      });
      await fc.assert(property, { seed: Number(process.env.SEED ?? 1), numRuns });
    },
    300_000,
  );

  it("as TSV with a tab and a line break in one cell, wherever the file is cut into pieces", async () => {
    const awkward = [
      ["a\tb\nc", "x"],
      ['"quoted"', "y"],
      ['"open', "z"],
      ["q", 'end"'],
    ];
    const filler = (i) => [`${"a".repeat(i % 50)}\tb${"\nc".repeat(20)}`, "x"];
    const rows = [HEADER, ...awkward, ...Array.from({ length: 5000 }, (_, i) => filler(i))];
    expect(await readBack(rows)).toEqual(rows);
  });

  it("or else is refused, as is a cell of TSV whose first line looks like a row", async () => {
    await expect(readBack([HEADER, ["a", "b"], ["a\tb\tc\nd", "x"]])).rejects.toThrow(
      "t.csv, line 3: as TSV",
    );
  });
});

describe("a header of 15,000 columns", () => {
  it.each([false, true])("is read whole (quoted, with the texts last: %s)", async (isLast) => {
    const columns = Array.from({ length: 15_000 }, (_, i) => [`column ${i}`, "1"]);
    columns.splice(isLast ? 15_000 : 0, 0, ["target", "a b"], ["response", "a c"]);
    const [header, row] = [0, 1].map((k) => columns.map((column) => column[k]));
    const text = isLast ? csvOf([header, row]) : `${header}\n${row}\n`;
    expect(await textOf({ t: text })).toBe(`${header},wer\n${row},0.5\n`);
  });
});
