// Many messages end by telling a user of the command which flags to add. The page offers to set those fields.
import { flagOf } from "../base/option.js";
import { RUN_OPTIONS, type RunOptions } from "../run/options.js";
import { conditionsOf } from "../run/study/conditions.js";

/** In double quotes, in a shell's single quotes, or bare. A bare one stops short of its sentence's full stop. */
const VALUE = String.raw`"(?:[^"\\]|\\.)*"|'(?:[^']|'\\'')*'|\S+?(?=[.:,]?(?: |$))`;
const FLAG = String.raw`--stack|(--(?:where|cluster|reference|hypothesis|no-response|input-format)) (${VALUE})`;
const ADVICE = new RegExp(String.raw`\b([Aa]dd|give) ((?:(?:${FLAG}) ?)+)\.?$`);
const FILTER = new RegExp(String.raw`--where (?=["']|[\w.-]+!?=)(${VALUE})`, "g");

function unquoted(value: string): string {
  if (value.startsWith("'")) return value.slice(1, -1).replaceAll("'\\''", "'");
  if (!value.startsWith('"')) return value;
  try {
    return JSON.parse(value);
  } catch {
    return value.slice(1, -1);
  }
}

function filterWords(given: string): string {
  if (!/^[^!=]+!?=/.test(given)) return given;
  const [{ name, keeps, text }] = conditionsOf([given]);
  return `“${name}” is ${keeps ? "" : "not "}${text === "" ? "empty" : `“${text}”`}`;
}

export interface Suggestion {
  /** The message, with its advice in the page's words. */
  text: string;
  options?: RunOptions;
}

export function suggestionIn(message: string): Suggestion {
  const withFilters = (text: string): string =>
    text.replace(
      FILTER,
      (_, value, at) => `${at === 0 ? "The" : "the"} filter ${filterWords(unquoted(value))}`,
    );
  const advice = ADVICE.exec(message.replace("Give the path to the text: ", "Add "));
  if (!advice) return { text: withFilters(message) };
  const options: RunOptions = {};
  const steps: string[] = [];
  for (const [, flag, given] of advice[2].matchAll(new RegExp(FLAG, "g"))) {
    const option = RUN_OPTIONS.find(({ name }) => flagOf(name) === flag);
    if (!option) {
      options.stack = true;
      steps.push("score them as one study");
      continue;
    }
    const { name, kind, label } = option;
    const value = unquoted(given);
    const isFirst = !(name in options);
    options[name] = kind === "texts" || kind === "list" ? [options[name] ?? [], value].flat() : value;
    if (name === "where") steps.push((isFirst ? "keep only the rows where " : "") + filterWords(value));
    else steps.push(kind === "list" ? `add “${value}” to “${label}”` : `set “${label}” to “${value}”`);
  }
  const words = steps
    .join(", and ")
    .replace(/^./, (first) => (advice[1] === "Add" ? first.toUpperCase() : first));
  return { text: `${withFilters(message.slice(0, advice.index))}${words}.`, options };
}
