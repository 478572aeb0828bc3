// The `typos` rule: a response that is no word, and that the target explains about as well as any other word.
import { type Sounds, type WordRule, withoutApostrophes } from "../word-lists.js";
import { gradeOf, wordsStartingWith } from "./known-words.js";
import { asMeant } from "./phrase-rules.js";
import { contractionReadings } from "./short-forms.js";
import { slipCost } from "./slips.js";
import { standardSpelling } from "./spelling.js";

const ALPHABET = [..."abcdefghijklmnopqrstuvwxyz"];
/** The dearest slip that is forgiven, by the target's length. Little is left of a short word after one. */
const MOST_COST = [0, 0, 1, 2, 2.5, 3, 3.5, 4, 4.5];
/** The target is what was said, so a word of each grade must explain the response better by this much. */
const LEAD = { everyday: 1.5, common: 2, rare: Infinity, name: Infinity };
/** A response that spells the sound of another word is forgiven only a slip cheaper than this. */
const AGAINST_SOUND = 2;
/** A name is taken at its word, unless the slip is as cheap as this. */
const AGAINST_NAME = 1;
const MOST_ATTEMPTS = 1 << 14;
/** What listeners type for a word that they did not catch, and noises. */
const NO_ATTEMPT = /^(?:x+|na|idk|u+[hm]+|e+r+m*|h*m+)$/;

const lettersOf = (word: string): string =>
  withoutApostrophes(word)
    .normalize("NFD")
    .replace(/[\p{M}´`]/gu, "")
    .toLowerCase();

const deletionsOf = (word: string): string[] =>
  Array.from(word, (_, i) => word.slice(0, i) + word.slice(i + 1));

/** What is left without the commonest spelling mistakes, which are in vowels and doubled letters. */
const skeletonOf = (word: string): string => word.replace(/(?!^)[aeiouy]/g, "").replace(/(.)\1+/g, "$1");

function oneEditFrom(word: string): string[] {
  const edits = deletionsOf(word);
  for (let i = 0; i <= word.length; i++) {
    const [head, tail] = [word.slice(0, i), word.slice(i)];
    if (tail.length > 1) edits.push(head + tail[1] + tail[0] + tail.slice(2));
    for (const letter of ALPHABET) edits.push(head + letter + tail, head + letter + tail.slice(1));
  }
  return edits;
}

/** A word that a response may have been meant as. Its cost includes the lead that it needs. */
interface Rival {
  word: string;
  cost: number;
}

interface Attempt {
  readonly sound: string;
  rivals?: Rival[];
}

function rivalsFor(typed: string): Rival[] {
  return oneEditFrom(typed).flatMap((word) => {
    const lead = LEAD[gradeOf(word) ?? "rare"];
    return lead === Infinity ? [] : { word: standardSpelling(word), cost: slipCost(word, typed) + lead };
  });
}

/** "Childs" and "runned" are other forms of a word, and not slips. */
function isInflection(meant: string, typed: string): boolean {
  const ending = typed.startsWith(meant) ? typed.slice(meant.length) : "";
  return (
    ending !== meant.at(-1) && /^(?:.?ed|e?s)$|^ed$/.test(ending === "d" ? meant.at(-1) + ending : ending)
  );
}

/** By lexicon. They take a while to look up, so scorers share them. */
const everydaySounds = new WeakMap<object, Set<string>>();

export function typos({ lexicon, pronouncer }: Sounds): WordRule {
  const listed = (word: string): readonly string[] => lexicon?.pronunciations(standardSpelling(word)) ?? [];
  /** How a response reads aloud. One without a vowel would be read letter by letter. */
  const soundOf = (typed: string): string =>
    (/^[a-z]+$/.test(typed) && /[aeiouy]/.test(typed) && pronouncer?.pronounce([typed])[0].phonemes) || "";

  function isEverydaySound(sound: string): boolean {
    if (!lexicon) return false;
    const sounds =
      everydaySounds.get(lexicon) ??
      new Set(
        ALPHABET.flatMap((initial) => [...wordsStartingWith(initial)]).flatMap(([word, grade]) =>
          grade === "everyday" ? listed(word) : [],
        ),
      );
    everydaySounds.set(lexicon, sounds);
    return sounds.has(sound);
  }

  function isWord(response: string): boolean {
    const typed = lettersOf(response);
    const grade = gradeOf(typed);
    if ((grade && grade !== "name") || typed.length < 2 || NO_ATTEMPT.test(typed)) return true;
    return contractionReadings(asMeant(typed)).length > 0;
  }

  // A response meets many targets in a long text, so what is known of it alone is kept for a while.
  const attempts = new Map<string, Attempt>();
  function attemptAt(typed: string): Attempt {
    if (attempts.size > MOST_ATTEMPTS) attempts.clear();
    if (!attempts.has(typed)) attempts.set(typed, { sound: soundOf(typed) });
    return attempts.get(typed) as Attempt;
  }

  return {
    keys(word, isTarget) {
      const letters = lettersOf(word);
      if (!(isTarget ? /^[a-z]+$/ : /^\d?[a-z]+\d?[a-z]*$/).test(letters)) return [];
      if (!isTarget && isWord(word)) return [letters];
      const sounds = isTarget ? listed(word) : [attemptAt(letters).sound];
      const skeleton = letters.length > 4 ? [`-${skeletonOf(letters)}`] : [];
      return [letters, ...deletionsOf(letters), ...skeleton, ...sounds.filter(Boolean)];
    },
    accepts(target, response) {
      const [meant, typed] = [lettersOf(target), lettersOf(response)];
      // Only an accent differs, or one stands for an apostrophe. Case is for the normalising to forgive or not.
      if (meant === typed) return target.toLowerCase() !== response.toLowerCase();
      if (isWord(response) || isInflection(meant, typed)) return false;
      const attempt = attemptAt(typed);
      if (listed(target).includes(attempt.sound)) return true;
      const cost = slipCost(meant, typed);
      if (cost > MOST_COST[Math.min(meant.length, MOST_COST.length - 1)]) return false;
      if (gradeOf(typed) === "name" && cost > AGAINST_NAME) return false;
      // The target is never its own rival, since every lead is above zero. Nor is its other spelling.
      const isOutdone = (attempt.rivals ??= rivalsFor(typed)).some(
        (rival) => rival.cost <= cost && rival.word !== standardSpelling(meant),
      );
      return !isOutdone && !(cost >= AGAINST_SOUND && isEverydaySound(attempt.sound));
    },
  };
}
