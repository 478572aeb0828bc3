const CODES = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33, blue: 34 };

export interface Terminal {
  /** In columns. */
  width: number;
  paint(colour: keyof typeof CODES, text: string): string;
}

export function terminal(width: number, hasColour: boolean): Terminal {
  return {
    width,
    paint: (colour, text) => (hasColour && text ? `\x1b[${CODES[colour]}m${text}\x1b[0m` : text),
  };
}

/** Spells out the characters that a terminal would obey: controls, and those that reorder a line. */
export function printable(text: string): string {
  return text.replace(
    /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}
