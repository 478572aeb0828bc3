import { flagOf, isGiven } from "../base/option.js";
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
export function commandLine({ files, options }: Choices, output: string): string {
  // --by cannot name a column that has a comma. Groups do not change the table.
  const by = options.by?.filter((name) => !name.includes(","));
  const words = Object.entries({ ...options, by, output: pathOf(output) }).flatMap(
    ([name, value]: [string, unknown]) => {
      if (!isGiven(value)) return [];
      if (value === true) return [flagOf(name)];
      const named = [value].flat().filter((item) => item instanceof File);
      return (named.length > 0 ? named.map((file) => pathOf(file.name)) : [String(value)]).flatMap((text) => [
        flagOf(name),
        text,
      ]);
    },
  );
  return ["misheard", "score", ...files.map(({ name }) => pathOf(name)), ...words].map(shellWord).join(" ");
}
