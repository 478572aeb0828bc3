// Workbooks written by the letter, for what no program at hand writes.
import { strToU8 } from "fflate";

const OFFICE = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
const MAIN = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"';

/** Styles 1 to 3 are a date, a duration, and a number with letters that a date could have. */
const STYLES = `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="[h]:mm"/>
<numFmt numFmtId="165" formatCode="[Red]0 &quot;days&quot;\\s"/></numFmts><cellStyleXfs><xf numFmtId="14"/></cellStyleXfs>
<cellXfs><xf numFmtId="0"/><xf numFmtId="14"/><xf numFmtId="164"/><xf numFmtId="165"/></cellXfs></styleSheet>`;

export const rowOf = (...texts) =>
  `<row>${texts.map((text) => `<c t="inlineStr"><is><t>${text}</t></is></c>`).join("")}</row>`;

export const HEADER = rowOf("target", "response");

export const sheetXml = (rows) => `<worksheet ${MAIN}><sheetData>${rows}</sheetData></worksheet>`;

const relations = (targets) =>
  `<Relationships>${targets.map(([kind, target], i) => `<Relationship Id="r${i}" Type="${OFFICE}/${kind}" Target="${target}"/>`).join("")}</Relationships>`;

/** For `zipSync`. Each sheet is the XML of its rows, and `settings` is XML for the workbook's own part. */
export function workbookParts(sheets, { settings = "", ...others } = {}) {
  const paths = sheets.map((_, i) => `worksheets/sheet${i + 1}.xml`);
  const listed = sheets.map((_, i) => `<sheet name="S${i + 1}" r:id="r${i}"/>`).join("");
  const texts = {
    "_rels/.rels": relations([["officeDocument", "xl/workbook.xml"]]),
    "xl/workbook.xml": `<workbook ${MAIN} xmlns:r="${OFFICE}">${settings}<sheets>${listed}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": relations(paths.map((path) => ["worksheet", path])),
    "xl/styles.xml": STYLES,
    ...Object.fromEntries(paths.map((path, i) => [`xl/${path}`, sheetXml(sheets[i])])),
  };
  return {
    ...Object.fromEntries(Object.entries(texts).map(([name, xml]) => [name, strToU8(xml)])),
    ...others,
  };
}
