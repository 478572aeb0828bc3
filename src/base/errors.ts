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
    /** Whether its keywords are at fault, which a file of their own may hold. */
    readonly isOfKeywords = false,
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

/** A note only informs. A warning says that the numbers are probably not what the user wants. */
export type Level = "note" | "warning";

/** Receives what a user should know of a run, a sentence at a time. Without a level it is a note. */
export type Notify = (notice: string, level?: Level) => void;

/** Passes everything on to `notify`, but each warning only once, and keeps the warnings in `kept`. */
export const keepingWarnings =
  (notify: Notify, kept: Set<string>): Notify =>
  (notice, level) => {
    if (level === "warning" && kept.size === kept.add(notice).size) return;
    notify(notice, level);
  };

/** Ten thousand files may each draw the same note. */
const MOST_NOTICES = 3;

/** Passes on the first few notes and warnings about the files of `whole`. */
export function fewNotices(whole: string, notify?: Notify): Notify {
  const counts = { note: 0, warning: 0 };
  return (notice, level = "note") => {
    if (++counts[level] <= MOST_NOTICES) notify?.(notice, level);
    else if (counts[level] === MOST_NOTICES + 1)
      notify?.(`More files of ${whole} draw ${level}s, which are not shown.`, level);
  };
}
