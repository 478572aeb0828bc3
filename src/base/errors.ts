/** An option is unknown, or has a value that cannot be used. */
export class OptionError extends TypeError {
  override readonly name = "OptionError";
}

/** One trial cannot be scored. */
export class TrialError extends RangeError {
  override readonly name = "TrialError";

  constructor(
    /** Its index in the batch. */
    readonly trial: number,
    readonly reason: string,
  ) {
    super(`trial ${trial}: ${reason}`);
  }
}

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
