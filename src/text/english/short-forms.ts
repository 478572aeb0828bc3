// Contractions and abbreviations. In an expansion, `a|b` is a word with two readings, the likelier first.
import type { Normalizer } from "../normalizers.js";
import { LOWER_CASE, type Piece, caseOf, inCaseOf, pieceOf } from "../pieces.js";
import { READING_CONTEXT } from "../written-language.js";
import { lazyTable } from "./tables.js";

const irregular = lazyTable(`
  can't cannot, won't will not, shan't shall not, ain't aint, let's let us, y'all you all,
  gonna going to, wanna want to, gotta got to, gimme give me, lemme let me, dunno do not know,
  kinda kind of, sorta sort of, outta out of, oughta ought to, hafta have to, c'mon come on, alright all right,
  shoulda should have, coulda could have, woulda would have, imma i am going to, i'ma i am going to,
  cuz because, 'cuz because, 'cause because, 'cos because, 'til until, til until, 'till until, 'em them,
  'bout about, 'tis it is, 'twas it was, d'you do you`);

const AUXILIARY =
  /^(?:do|does|did|is|are|was|were|has|have|had|would|could|should|might|must|need|ought|dare|may)$/;
const QUESTION_WORD = /^(?:what|when|where|why|how)$/;
/** After any other word, `'s` may be a possessive, and `'d` a poet's past tense. */
const PRONOUN = /^(?:he|she|it|that|there|here|who|what|when|where|why|how)$/;
const OTHER_PRONOUN = /^(?:i|you|we|they|this)$/;

function endingOf(host: string, ending: string): string | undefined {
  if (ending === "n't") return AUXILIARY.test(host) ? "not" : undefined;
  if (ending === "'m") return host === "i" ? "am" : undefined;
  if (ending === "'s")
    return QUESTION_WORD.test(host) ? "is|has|does" : PRONOUN.test(host) ? "is|has" : undefined;
  if (ending !== "'d") return { "'re": "are", "'ve": "have", "'ll": "will" }[ending];
  if (QUESTION_WORD.test(host)) return "did|would|had";
  return PRONOUN.test(host) || OTHER_PRONOUN.test(host) ? "would|had" : undefined;
}

/** Up to three endings come off, as in `I'd've`. */
function expandContraction(word: string, endings = 3): string | undefined {
  const listed = irregular(word);
  if (listed || endings === 0 || !word.includes("'")) return listed;
  const [, host, ending] = /^([a-z][a-z']*?)(n't|'(?:m|s|d|re|ve|ll))$/.exec(word) ?? [];
  const last = host && endingOf(host, ending);
  return last && `${expandContraction(host, endings - 1) ?? host} ${last}`;
}

export function contractionReadings(word: string): string[] {
  const words = expandContraction(word)?.split(" ");
  if (!words) return [];
  return words
    .map((choices) => choices.split("|"))
    .reduce((phrases, choices) => phrases.flatMap((phrase) => choices.map((next) => `${phrase} ${next}`)));
}

/** A key with a stop is an abbreviation only with it. The others may have one. */
const abbreviation = lazyTable(`
  mr mister, mrs missus, ms ms, messrs messieurs, st saint|street, dr doctor|drive, prof professor, capt captain,
  gov governor, ald alderman, gen general, sen. senator, rep representative, pres president, rev reverend,
  hon honorable, asst assistant, assoc associate, lt lieutenant, col colonel, sgt sergeant, jr junior, sr senior,
  esq esquire, mt mount, etc et cetera, vs versus, ave. avenue, blvd boulevard, cyn. canyon, ln. lane, rd road,
  inc incorporated, corp corporation, ltd limited, dept department, approx approximately, ma'am madam`);

const expandAbbreviation = (form: string): string | undefined =>
  abbreviation(form) ?? (form.endsWith(".") ? abbreviation(form.slice(0, -1)) : undefined);

export function isShortForm(form: string): boolean {
  return form !== "ma'am." && (form.endsWith(".") ? expandAbbreviation(form) : irregular(form)) !== undefined;
}

/** Each word gets the letters that stand for it, as far as they can be told: `do|n't`, `go|nna`. */
function expanded(piece: Piece, expansion: string): Piece[] {
  const words = inCaseOf(piece.value, expansion).split(" ");
  const isDivisible = piece.end - piece.start >= words.length;
  let start = piece.start;
  return words.map((choices, i) => {
    const [value, ...others] = choices.split("|");
    const word = value.toLowerCase();
    const readings = others.length > 0 ? choices.toLowerCase().split("|") : undefined;
    const written = words.length > 1 ? word : piece.written;
    if (!isDivisible) return pieceOf("word", value, written, piece.start, piece.end, readings);
    const rest = piece.written.slice(start - piece.start);
    let shared = 1;
    while (shared < word.length && rest[shared] === word[shared]) shared++;
    if (rest[0] === "'" && rest.indexOf("'", 1) > 0) shared = rest.indexOf("'", 1);
    const later = words.length - 1 - i;
    const from = start;
    start = later === 0 ? piece.end : Math.min(start + shared, piece.end - later);
    return pieceOf("word", value, written, from, start, readings);
  });
}

function expanding(expand: (form: string) => string | undefined): Normalizer["rewrite"] {
  return (piece) => {
    const expansion = piece.kind === "word" && expand(piece.written);
    return expansion ? expanded(piece, expansion) : undefined;
  };
}

export const contractions: Normalizer = { name: "contractions", rewrite: expanding(expandContraction) };
export const abbreviations: Normalizer = { name: "abbreviations", rewrite: expanding(expandAbbreviation) };

export const READINGS = ["is", "has", "does", "would", "had", "did", "saint", "street", "doctor", "drive"];

const ADVERB = /^(?:not|never|just|already|always|also|really|actually|only|all|ever|certainly)$/;
/** Participles that hardly ever follow "is". */
const AFTER_HAS = /^(?:been|got|gotten|had|become|come|happened|grown|begun)$/;
const AFTER_HAD =
  /^(?:been|better|got|gotten|had|done|gone|seen|known|taken|given|made|said|told|left|.{2,}[^e]ed)$/;

export function likeliestReading(pieces: readonly Piece[], at: number): string {
  const [first, second] = pieces[at].readings as readonly string[];
  if (second === "street" || second === "drive") {
    // A title comes before a name, and a kind of road after one.
    const isName = (piece?: Piece): boolean => piece?.kind === "word" && caseOf(piece.value) !== LOWER_CASE;
    const [before, after] = [pieces[at - 1], pieces[at + 1]];
    const endsName = isName(before) || before?.kind === "number" || (before && after?.kind !== "word");
    return endsName && !isName(after) ? second : first;
  }
  let next = at + 1;
  while (next < at + READING_CONTEXT && ADVERB.test(pieces[next]?.written ?? "")) next++;
  const verb = pieces[next]?.written ?? "";
  if (first === "is") return AFTER_HAS.test(verb) ? "has" : first;
  return AFTER_HAD.test(verb) ? "had" : first;
}
