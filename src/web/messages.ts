// The readers' messages name the command's flags. Here they name the form's fields.
import { flagOf } from "../base/option.js";
import { type Child, element, notices, warnings } from "../report/html/dom.js";
import { printable } from "../report/terminal.js";
import { RUN_OPTIONS } from "../run/options.js";

const LABELS = new Map(RUN_OPTIONS.map(({ name, label }) => [flagOf(name), label]));

export const labelOf = (option: string): string => LABELS.get(flagOf(option)) ?? option;

export function forThePage(message: string): string {
  return printable(message)
    .replace(
      /pass a lexicon, or phonemes: true/,
      "the page has only English ones. Give --lexicon, or tick --phonemes.",
    )
    .replace(/; --raw-cells turns this off/, "")
    .replace(/add --no-response (.*)\.$/, "enter $1 under --no-response.")
    .replace(/(--[a-z-]+)(?: COLUMN| NAME)?/g, (all, flag: string) =>
      LABELS.has(flag) ? `“${LABELS.get(flag)}”` : all,
    );
}

export const noticeList = (texts: string[]): Child => notices(texts.map(forThePage));

export const warningList = (texts: string[]): Child => warnings(texts.map(forThePage));

export const problem = (error: unknown): HTMLElement =>
  element(
    "p",
    { class: "problem", role: "alert" },
    element("b", {}, "That did not work. "),
    forThePage((error as Error).message).replace(/^the /, "The "),
  );
