import { wholeNumber } from "../../base/wording.js";
import { type AlignedColumn, type Alignment, WORST } from "../alignment-columns.js";
import { fixed } from "../figures-text.js";
import { type Child, element, hint, userText } from "./dom.js";

/** Every error is named under its column, so that colour only adds to it. */
const NAMES = { hit: "", substitution: "changed", deletion: "missed", insertion: "added", formatting: "" };
const SIGNS = { hit: "", substitution: "×", deletion: "−", insertion: "+", formatting: "" };
const RIGHT_TO_LEFT = /^\P{L}*[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc]/u;

const cell = (text: string | null): HTMLElement =>
  element("span", { class: text === null && "gap" }, text !== null && userText(text));

function spoken({ said, heard, type, note = "" }: AlignedColumn): string {
  const texts = type === "hit" ? said : [said, heard].filter((text) => text !== null).join(" heard as ");
  return `${texts} ${NAMES[type]} ${note}`.trim();
}

function columnView(column: AlignedColumn, isTight: boolean): HTMLElement {
  const { said, heard, type, note } = column;
  const mark = note ?? (isTight ? SIGNS : NAMES)[type];
  const cells = [cell(said), cell(heard), element("small", {}, mark)];
  for (const part of cells) part.setAttribute("aria-hidden", "true");
  return element(
    "li",
    { class: note === WORST ? `${type} worst` : type },
    ...cells,
    element("span", { class: "unseen" }, spoken(column)),
  );
}

function worstError(worst: Alignment["worst"]): Child {
  if (!worst) return null;
  const { said, heard, type, impact, unpredictability, distance } = worst;
  const words = said !== null && heard !== null ? [userText(said), "” heard as “", userText(heard)] : [];
  return hint(
    "Worst error: “",
    ...(words.length > 0 ? [...words, "”"] : [userText(said ?? heard ?? ""), `” ${NAMES[type]}`]),
    `. Its impact is ${fixed(impact, 2)}, from how hard the place is to guess (${fixed(unpredictability, 2)})`,
    ` and how far the meaning strays (${fixed(distance, 2)}).`,
  );
}

/** What was said above what was heard, in columns that wrap like text and run in its direction. */
export function alignmentView({ unit, columns, omitted, worst }: Alignment): HTMLElement {
  if (columns.length === 0) return hint(`There are no ${unit} to compare.`);
  const text = columns.map(({ said, heard }) => said ?? heard).join("");
  const isTight = unit !== "words";
  const [before, after] = omitted.map(
    (count) => count > 0 && element("li", { class: "omitted", dir: "ltr" }, `… ${wholeNumber(count)} more …`),
  );
  const key = ["said", "heard"].map((label) => element("span", {}, label));
  const list = element(
    "ol",
    { class: unit, "aria-label": `Alignment of ${unit}` },
    before,
    ...columns.map((column) => columnView(column, isTight)),
    after,
  );
  const aligned = element(
    "div",
    { class: "alignment", dir: RIGHT_TO_LEFT.test(text) ? "rtl" : "ltr" },
    element("div", { class: "key", "aria-hidden": "true" }, ...key),
    list,
  );
  return element("div", {}, aligned, worstError(worst));
}
