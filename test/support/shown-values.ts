// Turns the values that the manual shows in comments into checks. A comment that starts with a letter is prose.

/** It runs inside the snippet. An array stands for a typed one too, and an object with REST for one with more members. */
const JS_CHECK = `
const REST = Symbol();
function fits(found, shown) {
  if (typeof shown === "function") return shown(found);
  if (shown === null || typeof shown !== "object") return Object.is(found, shown);
  if (found === null || typeof found !== "object") return false;
  const keys = Object.keys(shown);
  return (shown[REST] || Object.keys(found).length === keys.length) && keys.every((key) => fits(found[key], shown[key]));
}
function check(found, shown, source) {
  if (!fits(found, shown)) throw new Error("the manual shows " + source + ", and the value is " + JSON.stringify(found));
}
`;

const JS_VALUE = /;[ \n]\/\/ ([-\d{["].*(?:\n\/\/.*)*)/g;

export function checkedJs(code) {
  const checked = code.replace(new RegExp(`^(\\S.*)${JS_VALUE.source}`, "gm"), (_, expression, comment) => {
    const shown = comment
      .replaceAll("\n//", "\n")
      .replace(/(-?[\d.]+)…/g, '(value) => String(value).startsWith("$1")')
      .replaceAll("…", "[REST]: true");
    return `check(${expression}, ${shown}, ${JSON.stringify(comment)});`;
  });
  if (checked.match(JS_VALUE))
    throw new Error("a value must follow a statement that is a whole, unindented line");
  return JS_CHECK + checked;
}

/** A value is a number or a fraction, and prose may follow its comma. */
export const checkedPython = (code) =>
  code.replace(/^( *)(\S.*?) +# (-?\d[\d./ ]*)(,.*)?$/gm, "$1assert (found := $2) == $3, found");

/** Whether `output` has these whole lines, where a line "…" stands for any others. */
export function showsLines(output, shown) {
  let rest = `\n${output.replace(/ +$/gm, "")}\n`;
  return shown.split(/^…\n/m).every((lines) => {
    const at = rest.indexOf(`\n${lines}`);
    rest = rest.slice(at + lines.length);
    return at >= 0;
  });
}
