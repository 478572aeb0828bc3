// An id, a bar and the words, on each line, as in the file lists of speech synthesis.
import { InputError } from "../../base/errors.js";
import { type TranscriptFormat, firstLines, holdsForMost, lineBatches } from "./transcript.js";

/** An id has no space unless it names a file. Hindi is often typed with a bar for its full stop, but its ids are not in its script. */
const LINE = /^(?:[!-{]+ ?|[^|]+\.[a-z]\w{2,3})\|[^|]*$/i;

export const pipes: TranscriptFormat = {
  name: "pipes",
  rank: 78,
  title: "id|text",
  pairing: "id",
  recognises: (file) => holdsForMost(firstLines(file), (line) => LINE.test(line)),
  read: (file) =>
    lineBatches(file, (text, line) => {
      if (/^[\s|]*$/.test(text)) return undefined;
      const cells = text.split("|").map((cell) => cell.trim());
      if (cells.length === 2) return cells;
      throw new InputError(
        file.source.name,
        line,
        "a line must be an id, one | and the text. Mend it, or add a header that names each field.",
      );
    }),
};
