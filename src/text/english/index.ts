import type { WrittenLanguage } from "../written-language.js";

export const writtenEnglish: WrittenLanguage = { code: "en" };
