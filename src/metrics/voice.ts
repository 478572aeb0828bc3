// Pronunciations for the metrics that are better with them, and work without.
import type { Pronouncer } from "../phonetics/spoken-language.js";
import { type UserLexicon, withLexicon } from "../phonetics/user-lexicon.js";
import { isEnglish } from "../text/language-reader.js";
import type { Profile } from "../text/profile.js";
import type { Surroundings } from "./definition.js";
import { type Settings, type SharedOptions, languageCode } from "./settings.js";

/** Gives a language without data the host's voice, if there is one. The signature shows whether there was. */
export async function seekVoice(
  options: SharedOptions,
  { voice, once, notify }: Surroundings,
): Promise<void> {
  const code = languageCode(options.language);
  if (isEnglish(code) || typeof options.language !== "string" || !voice) return;
  try {
    options.language = { code, pronouncer: await voice(code) };
  } catch (error) {
    await once("no voice", async () => notify(`going on without a voice: ${(error as Error).message}`));
  }
}

/** The user's lexicon before the language's own. `words` makes the words that will be asked for. */
export function pronouncerFor(
  { options: { lexicon }, language: { pronouncer } }: Settings<{ lexicon?: UserLexicon }>,
  words: Profile,
): Pronouncer | undefined {
  return lexicon ? withLexicon(lexicon, words, pronouncer) : pronouncer;
}
