/** What a language's data says of spelling. */
export interface WrittenLanguage {
  /** A BCP 47 tag, such as `en` or `fr`. */
  readonly code: string;
}
