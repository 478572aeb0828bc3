import { readFileSync } from "node:fs";
import { strToU8, zipSync } from "fflate";
import { describe, expect, it } from "vitest";
import { scored, textOf } from "../../support/job.js";
import { HEADER, rowOf, sheetXml, workbookParts } from "../../support/workbook-xml.js";

const fixture = (name) => ({
  t: readFileSync(new URL(`../../fixtures/workbooks/${name}.xlsx`, import.meta.url)),
});
const book = (...given) => ({ t: zipSync(workbookParts(...given)) });
const AS_CSV = { format: "csv" };
const rowsOf = async (file, options = {}) => JSON.parse(await textOf(file, { format: "json", ...options }));

/** What is read from this cell, which stands beside a trial. */
async function valueOf(cell, others) {
  const rows = rowOf("target", "response", "x") + rowOf("a", "a").replace("</row>", `${cell}</row>`);
  return (await rowsOf(book([rows], others)))[0].x;
}

describe.each(["openpyxl", "libreoffice"])("a workbook from %s", (writer) => {
  it.each(["1900", "1904"])("gives its visible trials, with dates counted from %s", async (epoch) => {
    const rows = await rowsOf(fixture(`${writer}-${epoch}`));
    expect(rows.map(({ target, response, value }) => [target, response, value])).toEqual([
      ["𠮷 good 😀", "𠮷 good", "2018-12-28"],
      [" a <b> & c ", "a\nb", "2024-02-29T13:05:07"],
      ["007", "", "12:00:00"],
      ["yes", "yes", true],
      ["no", "no", -1.5],
    ]);
  });

  it("tells of a hidden sheet, and gives it by name", async () => {
    const file = fixture(`${writer}-1900`);
    expect((await scored(file)).notices).toMatch(/only the sheet "trials & more".*"old" \(hidden\)/);
    expect(await rowsOf(file, { sheet: "old" })).toMatchObject([{ target: "stale" }]);
  });
});

describe("sheets", () => {
  it("that are charts cannot be chosen", async () => {
    await expect(scored(fixture("openpyxl-1900"), { sheet: "2" })).rejects.toThrow('"chart" is a chart');
  });

  it("may be too large if they are not the one that is read", async () => {
    const far = '<row r="1000000"><c r="XFD1000000"><v>1</v></c></row>';
    const parts = workbookParts([far, HEADER + rowOf("a", "b"), rowOf("x").repeat(5000)]);
    const t = Buffer.from(zipSync(parts));
    // The directory gives the third sheet 2 GB.
    t.writeUInt32LE(2e9, t.lastIndexOf("xl/worksheets/sheet3.xml") - 22);
    expect(await textOf({ t }, AS_CSV)).toBe("target,response,wer\na,b,1\n");
    await expect(scored({ t }, { sheet: "1" })).rejects.toThrow("20,000,000 cells");
    await expect(scored({ t }, { sheet: "3" })).rejects.toThrow("150 MB unpacked");
  });

  it("draw a warning for merged cells among the trials, but not for those of a title", async () => {
    const warningsWith = async (range) => {
      const xml = sheetXml(rowOf("Study 1") + HEADER + rowOf("a", "b") + rowOf("c")).replace(
        "</sheetData>",
        `$&<mergeCells><mergeCell ref="${range}"/></mergeCells>`,
      );
      return (await scored(book([""], { "xl/worksheets/sheet1.xml": strToU8(xml) }))).warnings;
    };
    expect(await warningsWith("B3:B4")).toContain(
      "B3:B4: of merged cells, all but the first are read as empty",
    );
    expect(await warningsWith("A1:B1")).not.toContain("merged");
  });

  it("may have an empty row with any number", async () => {
    const file = book([`${HEADER}${rowOf("a", "b")}<row r="2000000000"></row>`]);
    expect(await textOf(file, AS_CSV)).toBe("target,response,wer\na,b,1\n");
  });

  it("may give some cells an address and others none", async () => {
    const rows = `${rowOf("target", "response", "x", "y")}<row r="7"><c><v>1</v></c><c r="C7"><v>2</v></c><c><v>3</v></c></row>`;
    expect(await rowsOf(book([rows]))).toEqual([{ target: 1, response: "", x: 2, y: 3, wer: 1 }]);
  });

  it("may have prefixes, and be in UTF-16", async () => {
    const xml = sheetXml(HEADER + rowOf("é", "b"))
      .replace(/<(\/?)/g, "<$1x:")
      .replace("xmlns=", "xmlns:x=");
    const file = book([""], { "xl/worksheets/sheet1.xml": Buffer.from(`\ufeff${xml}`, "utf16le") });
    expect(await textOf(file, AS_CSV)).toBe("target,response,wer\né,b,1\n");
  });

  it("are read the same wherever their text is cut into pieces", async () => {
    const texts = Array.from({ length: 3000 }, (_, i) => `${" ".repeat(i % 7)}𠮷&${i}>`);
    const rows = texts.map((text) => rowOf(text.replace("&", "&amp;"), " ")).join("");
    const read = await rowsOf({ t: zipSync(workbookParts([HEADER + rows]), { level: 0 }) });
    expect(read.map(({ target, response }) => target + response)).toEqual(texts.map((text) => `${text} `));
  });

  it("are refused if one letter has changed since they were packed", async () => {
    const t = Buffer.from(zipSync(workbookParts([HEADER + rowOf("kettle", "b")]), { level: 0 }));
    t.write("c", t.indexOf("kettle"));
    await expect(scored({ t })).rejects.toThrow(/damaged \(a part fails its checksum/);
  });
});

describe("a formula", () => {
  it("gives its saved value, which may be an empty text", async () => {
    expect((await rowsOf(fixture("libreoffice-formulas"))).map(({ response }) => response)).toEqual([
      "the cat",
      "",
    ]);
  });

  it("without one is refused in a column that is scored", async () => {
    await expect(scored(fixture("openpyxl-formulas"))).rejects.toThrow(
      /line 2: the cell C2 has a formula without/,
    );
  });

  it("without one is pointed out in any other column", async () => {
    expect((await scored(fixture("openpyxl-formulas"), { hypothesis: "raw" })).warnings).toMatch(
      /C2: .*formula/,
    );
  });

  it("has none if its writer saved 0 and asks for it to be worked out", async () => {
    const rows = HEADER + rowOf("a").replace("</row>", "<c><f>A2</f><v>0</v></c></row>");
    expect(await rowsOf(book([rows]))).toMatchObject([{ response: 0 }]);
    await expect(scored(book([rows], { settings: '<calcPr fullCalcOnLoad="1"/>' }))).rejects.toThrow(
      "formula",
    );
  });
});

describe("a cell", () => {
  it.each([
    ['<c t="inlineStr"><is><t>&#134071;&#x1F600;&amp;lt;</t></is></c>', "𠮷😀&lt;"],
    ['<c t="inlineStr"><is><t>a_x000D__x005F_x0041_\r\nb</t></is></c>', "a\r_x0041_\nb"],
    ['<c t="inlineStr"><is><t><![CDATA[a<&amp;]]></t></is></c>', "a<&amp;"],
    ['<c t="s"><v>1</v></c>', "東京 tower"],
    ['<c t="s"><v>0</v></c>', ""],
    ['<c t="d"><v>2020-01-02T03:04:05</v></c>', "2020-01-02T03:04:05"],
    ['<c s="1"><v>1</v></c>', "1900-01-01"],
    ['<c s="1"><v>61</v></c>', "1900-03-01"],
    ['<c s="1"><v>1700000000000</v></c>', 1700000000000],
    ['<c s="2"><v>1.5</v></c>', 1.5],
    ['<c s="3"><v>42000</v></c>', 42000],
  ])("%s holds %j", async (cell, value) => {
    const strings =
      "<sst><si><t/></si><si><r><t>東京</t></r>\n<r><t> tower</t></r><rPh><t>とうきょう</t></rPh></si></sst>";
    expect(await valueOf(cell, { "xl/sharedStrings.xml": strToU8(strings) })).toBe(value);
  });

  it.each(["true", "1"])("counts days from 1904 if date1904 is %s", async (flag) => {
    const settings = `<workbookPr date1904="${flag}"/>`;
    expect(await valueOf('<c s="1"><v>42000</v></c>', { settings })).toBe("2018-12-28");
  });

  it("keeps an early date from workbook to workbook", async () => {
    const { bytes } = await scored(book([`${HEADER}<row><c s="1"><v>1</v></c></row>`]));
    expect(await rowsOf({ t: bytes })).toMatchObject([{ target: "1900-01-01" }]);
  });
});
