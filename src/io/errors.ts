import { wholeNumber } from "../report/figures-text.js";

export { counted } from "../report/figures-text.js";

/** A fault in a user's file. `reason` gives the cause and what to do about it. */
export class InputError extends Error {
  override readonly name = "InputError";

  constructor(
    readonly file: string,
    readonly line: number | undefined,
    readonly reason: string,
  ) {
    super(`${file}${line === undefined ? "" : `, line ${line}`}: ${reason}`);
  }
}

/** Receives what a user should know of how a file was read or written, a sentence at a time. */
export type Notify = (notice: string) => void;

export const quoted = (text: string): string =>
  JSON.stringify(text.length > 80 ? `${text.slice(0, 80)}…` : text);

/** The first few of `total` items, for a message. */
export function someOf(items: readonly string[], most = 10, total = items.length): string {
  const more = total > most ? ` and ${wholeNumber(total - most)} more` : "";
  return `${items.slice(0, most).join(", ")}${more}`;
}
