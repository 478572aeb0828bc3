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

export function describe(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (Array.isArray(value)) return "an array";
  return value !== null && typeof value === "object" ? "an object" : String(value);
}

export function checkChoice(option: string, value: unknown, choices: readonly string[]): void {
  if (choices.includes(value as string)) return;
  throw new OptionError(`${option}: ${describe(value)} is not one of ${choices.join(", ")}`);
}

export function checkChoices(option: string, values: unknown, choices: readonly string[]): void {
  if (!Array.isArray(values)) throw new OptionError(`${option} must be an array, not ${describe(values)}`);
  for (const value of values) checkChoice(option, value, choices);
}

export function checkBoolean(option: string, value: unknown): void {
  if (typeof value !== "boolean")
    throw new OptionError(`${option} must be true or false, not ${describe(value)}`);
}
