// Pronunciations from the user's own espeak-ng, which is under the GPL and so is never bundled.
import { spawnSync } from "node:child_process";
import { OptionError } from "../base/errors.js";
import { primaryLanguage } from "../phonetics/inventories.js";
import { pairsIn } from "../phonetics/pairs-in.js";
import type { Pronouncer } from "../phonetics/spoken-language.js";

const INSTALLING =
  "Install it (Debian and Ubuntu: apt install espeak-ng; macOS: brew install espeak-ng; Windows: the " +
  "installer at https://github.com/espeak-ng/espeak-ng/releases), or give --lexicon or --phonemes";

/** Alone, these are read as the names of letters. */
const FRENCH_ELISIONS = "c'=s ç'=s d'=d j'=ʒ l'=l m'=m n'=n s'=s t'=t";
/** The nearest French phonemes to those of the words that espeak-ng reads as English. */
const FRENCH_FOR_ENGLISH =
  "ɪ=i ᵻ=i ʊ=u æ=a ɐ=a ʌ=œ ɜ=œ ɒ=ɔ ɹ=ʁ θ=s ð=z x=k h= ʔ= aɪ=aj aʊ=aw ɔɪ=ɔj eɪ=e əʊ=o oʊ=o eə=ɛ ʊə=uə aɪə=ajə";

function run(args: string[], input = ""): string {
  const { error, status, stdout, stderr } = spawnSync("espeak-ng", args, {
    input,
    encoding: "utf8",
    maxBuffer: 1 << 28,
  });
  // One that stops before it has read its input says why on its standard error.
  if (error && status === null) throw error;
  if (status !== 0) throw new Error(`espeak-ng failed: ${stderr.trim() || "it was stopped"}`);
  return stdout;
}

const speak = (code: string, text: string): string =>
  run(["-q", "-b", "1", "-v", code, "--ipa", "--sep=_"], text);

/** Its version. Throws if it is not installed, or does not know the language. */
function findEspeak(code: string): string {
  let version: string;
  try {
    version = /\d+\.\d\S*/.exec(run(["--version"]))?.[0] ?? "unknown";
  } catch (error) {
    const { code: reason, message } = error as NodeJS.ErrnoException;
    const state = reason === "ENOENT" ? "was not found" : `does not run (${message})`;
    throw new Error(`pronouncing "${code}" needs espeak-ng, which ${state}. ${INSTALLING}`, { cause: error });
  }
  try {
    speak(code, "");
  } catch (error) {
    const advice = "espeak-ng --voices lists those that it has. For others, give --lexicon or --phonemes";
    throw new OptionError(`language: espeak-ng has no voice for "${code}". ${advice}`, { cause: error });
  }
  return version;
}

/** Leaves nothing that espeak-ng would take for a command, for phonemes of its own, or for too long a word. */
function asData(word: string): string {
  return word
    .replace(/[’ʼ]/g, "'")
    .replace(/(?![.,](?<=\d.)\d)[^\p{L}\p{M}\p{N}\p{S}'%&-]/gu, " ")
    .trim()
    .replace(/\S{40}/gu, "$& ");
}

/** espeak-ng reads each line by itself, and answers with at least one. Where it gives more, halving finds the word. */
function speakEach(code: string, words: readonly string[]): string[] {
  if (words.length === 0) return [];
  const lines = speak(code, words.map((word) => `${word}\n`).join(""))
    .split("\n")
    .slice(0, -1);
  if (words.length === 1) return [lines.join(" ")];
  if (lines.length === words.length) return lines;
  const half = words.length >> 1;
  return [...speakEach(code, words.slice(0, half)), ...speakEach(code, words.slice(half))];
}

export function espeakVoice(code: string): Pronouncer {
  const version = findEspeak(code);
  const isFrench = primaryLanguage(code) === "fr";
  const [elisions, nearest] = [FRENCH_ELISIONS, FRENCH_FOR_ENGLISH].map(
    (table) => new Map(isFrench ? pairsIn(table) : []),
  );
  const clean = (line: string): string =>
    line
      .replace(/\([a-z-]+\)|[ˈˌː-]/g, "")
      .split(/[\s_]+/)
      .map((symbol) => nearest.get(symbol) ?? symbol)
      .join(" ");
  return {
    name: `espeak-ng-${version}`,
    pronounce(batch) {
      const words = batch.map(asData);
      return speakEach(code, words).map((line, i) => ({
        phonemes: elisions.get(words[i].toLowerCase().normalize("NFD")) ?? clean(line),
      }));
    },
  };
}
