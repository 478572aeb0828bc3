import type { WordLists } from "../word-lists.js";

export const englishWordLists: WordLists = {};
