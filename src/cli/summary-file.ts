import { resolve } from "node:path";
import { OptionError } from "../errors.js";
import { jsonText } from "../report/json-text.js";
import { writeWhole } from "./files.js";

export const writeJson = (path: string, figures: object): Promise<void> =>
  writeWhole(path, jsonText(figures));

export function refuseToReplace(inputs: string[], path = "-"): void {
  if (path !== "-" && inputs.some((input) => resolve(input) === resolve(path)))
    throw new OptionError(`--summary: ${path} is also an input. Write to another file`);
}
