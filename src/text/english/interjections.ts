import { DASH, ELLIPSIS } from "../lexer.js";
import type { Normalizer } from "../normalizers.js";
import type { Piece } from "../pieces.js";
import { isNumberWord } from "./number-words.js";

const FILLER = /^(?:h+m+|m{2,}|m+-?h+m+|u+h+m*|um+)$/;
const PAUSES = [",", DASH, ELLIPSIS];

const isFiller = ({ written }: Piece): boolean => FILLER.test(written);
const isPause = (piece?: Piece): boolean => piece !== undefined && PAUSES.includes(piece.value);

/** A filler goes with the pause that follows it. A mark that ends a longer sentence stays. */
export const interjections: Normalizer = {
  name: "interjections",
  concerns: isFiller,
  rework(pieces, onChange) {
    const kept: Piece[] = [];
    for (let i = 0; i < pieces.length; i++) {
      const piece = pieces[i];
      const before: Piece | undefined = kept[kept.length - 1];
      const isUnit =
        piece.written === "mm" && (before?.kind === "number" || isNumberWord(before?.written ?? ""));
      if (isUnit || !isFiller(piece)) {
        kept.push(piece);
        continue;
      }
      onChange();
      if (pieces[i + 1]?.kind !== "punctuation") continue;
      const isWholeSentence = !before || (before.kind === "punctuation" && !isPause(before));
      if (isWholeSentence || isPause(pieces[i + 1])) i++;
      else if (isPause(before)) kept.pop();
    }
    return kept;
  },
};
