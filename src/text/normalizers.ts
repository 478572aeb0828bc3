// What a normaliser is, and those that suit any language.
import { ALL_CAPITALS, type Piece, caseOf, respelled } from "./pieces.js";

export const NORMALIZER_NAMES = [
  "diacritics",
  "symbols",
  "spelling",
  "contractions",
  "abbreviations",
  "annotations",
  "interjections",
  "numbers",
] as const;

export type NormalizerName = (typeof NORMALIZER_NAMES)[number];

/** Every `rewrite` runs before any `rework`. */
export interface Normalizer {
  /** What switches it off, and what its changes are counted under. */
  readonly name?: NormalizerName | "equivalents";
  /** Whether its rewrites only prepare for another normaliser, and so are not counted. */
  readonly isSilent?: boolean;
  /** What one piece becomes wherever it stands, or nothing if it stays. The result is remembered. */
  rewrite?(piece: Piece): Piece[] | undefined;
  /** Whether a text with this piece needs `rework`. Most texts need none, which is what makes them fast. */
  concerns?(piece: Piece): boolean;
  /** Rewrites a whole text's pieces, and calls `onChange` once for each place that it changes. */
  rework?(pieces: readonly Piece[], onChange: () => void): Piece[];
}

/** A `rewrite` that changes only the value. */
export function respelling(change: (value: string) => string): Normalizer["rewrite"] {
  return (piece) => {
    const value = change(piece.value);
    return value === piece.value ? undefined : [respelled(piece, value)];
  };
}

const LETTERS: Record<string, string | undefined> = {
  ...{ ä: "ae", ö: "oe", ü: "ue", œ: "oe", æ: "ae", ß: "ss" },
  ...{ ø: "o", đ: "d", ð: "d", þ: "th", ł: "l" },
};

function withoutDiacritics(word: string): string {
  if (!/[^ -~]/.test(word)) return word;
  const isAllCapitals = caseOf(word.replaceAll("ß", "")) === ALL_CAPITALS;
  return (
    word
      // Only letters and digits lose their compatibility forms: 10² is not 102.
      .replace(/[\p{L}\p{M}\p{Nd}％＄￠￡￥]+/gu, (letters) => letters.normalize("NFKC").replaceAll(" ", ""))
      .replace(/[^ -~]/g, (letter) => {
        const plain = LETTERS[letter.toLowerCase()];
        if (!plain) return letter;
        if (isAllCapitals) return plain.toUpperCase();
        return letter in LETTERS ? plain : plain[0].toUpperCase() + plain.slice(1);
      })
      // In other scripts a mark is a vowel, or makes another letter.
      .replace(/(?:[\p{sc=Latin}\p{sc=Greek}]\p{M}*)+/gu, (letters) =>
        letters.normalize("NFD").replace(/\p{M}/gu, ""),
      )
  );
}

export const diacritics: Normalizer = { name: "diacritics", rewrite: respelling(withoutDiacritics) };

/** What `basic` does to a piece. */
export const lowerCaseWords: Normalizer = {
  isSilent: true,
  rewrite: (piece) =>
    piece.kind === "punctuation" ? [] : [respelled(piece, piece.value.toLowerCase().replaceAll("'", ""))],
};
