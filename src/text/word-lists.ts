/** Which of a language's words are everyday ones, and which carry only grammar. */
export type WordLists = object;
