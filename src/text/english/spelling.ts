import { type Normalizer, respelling } from "../normalizers.js";
import { inCaseOf } from "../pieces.js";
import { SPELLINGS } from "./spellings.generated.js";
import { lazyTable } from "./tables.js";

const american = lazyTable(SPELLINGS);

function respell(word: string): string {
  const standard = american(word.toLowerCase());
  // The capitals of OK are not emphasis.
  return standard === undefined ? word : inCaseOf(word === "OK" ? "ok" : word, standard);
}

/** Each part of a hyphenated or possessive word is respelled. */
export function standardSpelling(word: string): string {
  return /[-'/]/.test(word) ? word.replace(/[^-'/]+/g, respell) : respell(word);
}

export const spelling: Normalizer = { name: "spelling", rewrite: respelling(standardSpelling) };
