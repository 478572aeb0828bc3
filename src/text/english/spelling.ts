import { type Normalizer, respelling } from "../normalizers.js";
import { inCaseOf } from "../pieces.js";
import { gradeOf } from "./known-words.js";
import { SPELLINGS } from "./spellings.generated.js";
import { lazyTable } from "./tables.js";

const american = lazyTable(SPELLINGS);

/** No list has every word that these endings can make, such as "decarbonisation". */
const NEW_VERB = /(?<=^[a-z]{3,}(?:al|[aeo]n|[ae]r|[ei]t|ic|im|il))is(?=(?:e|e[dsr]|ers|ing|ations?)$)/;

function respell(word: string): string {
  const lower = word.toLowerCase();
  const standard =
    american(lower) ?? (NEW_VERB.test(lower) && !gradeOf(lower) ? lower.replace(NEW_VERB, "iz") : undefined);
  // The capitals of OK are not emphasis.
  return standard === undefined ? word : inCaseOf(word === "OK" ? "ok" : word, standard);
}

/** Each part of a hyphenated or possessive word is respelled. */
export function standardSpelling(word: string): string {
  return /[-'/]/.test(word) ? word.replace(/[^-'/]+/g, respell) : respell(word);
}

export const spelling: Normalizer = { name: "spelling", rewrite: respelling(standardSpelling) };
