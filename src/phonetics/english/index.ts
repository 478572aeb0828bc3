import type { SpokenLanguage } from "../spoken-language.js";

export const spokenEnglish: SpokenLanguage = {};
