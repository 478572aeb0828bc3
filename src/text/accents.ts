/** Accents, Hebrew and Arabic points, and joiners. The marks of other scripts are vowels, or make another letter. */
const ACCENTS = /[\u0300-\u036f\u0591-\u05c7\u064b-\u065f\u0670\u0640\u200c\u200d]/g;

export const withoutAccents = (word: string): string =>
  word.normalize("NFD").replace(ACCENTS, "").normalize();
