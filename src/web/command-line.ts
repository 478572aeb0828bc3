import { printable } from "../report/terminal.js";
import type { Choices } from "./choices.js";

/** As one word of a POSIX shell. What a terminal would obey when pasted is spelt as bytes, for bash or zsh. */
function shellWord(text: string): string {
  if (/^[\w@+:,./-]+$/.test(text)) return text;
  if (printable(text) === text) return `'${text.replaceAll("'", "'\\''")}'`;
  const bytes = (character: string): string =>
    Array.from(
      new TextEncoder().encode(character),
      (byte) => `\\x${byte.toString(16).padStart(2, "0")}`,
    ).join("");
  return `$'${text.replace(/[^\w .,-]/gu, bytes)}'`;
}

/** A name that starts with a dash would be taken for an option. */
const pathOf = (name: string): string => (name.startsWith("-") ? `./${name}` : name);

/** The command that writes the same bytes to `output`, when it is run in the folder of the files. */
export function commandLine(choices: Choices, output: string): string {
  const { files, reading, scoring, summary, keywords, noResponse, acceptable, format } = choices;
  // --by cannot name a column that has a comma. Groups do not change the table.
  const by = summary.by?.filter((name) => !name.includes(","));
  const options = {
    ...reading,
    noResponse,
    ...scoring,
    keywords,
    acceptable: acceptable && pathOf(acceptable.name),
    ...summary,
    by,
    format,
    output: pathOf(output),
  };
  const words = Object.entries(options).flatMap(([name, value]) => {
    if (value === undefined || value === false || (Array.isArray(value) && value.length === 0)) return [];
    const flag = `--${name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
    return value === true ? [flag] : [flag, String(value)];
  });
  return ["misheard", "score", ...files.map(({ name }) => pathOf(name)), ...words].map(shellWord).join(" ");
}
