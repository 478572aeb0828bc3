// The readers' messages name the command's flags. Here they name the form's fields.
import { flagOf } from "../base/option.js";
import { type Child, button, element, notices, warnings } from "../report/html/dom.js";
import { printable } from "../report/terminal.js";
import { RUN_OPTIONS, type RunOptions } from "../run/options.js";
import { suggestionIn } from "./suggestions.js";

const LABELS = new Map(RUN_OPTIONS.map(({ name, label }) => [flagOf(name), label]));

/** Makes the changes to the form that a message suggests. */
type Apply = (options: RunOptions) => void;

export const labelOf = (option: string): string => LABELS.get(flagOf(option)) ?? option;

export function forThePage(message: string): string {
  return printable(suggestionIn(message).text)
    .replace(
      /pass a lexicon, or phonemes: true/,
      "the page has only English ones. Give --lexicon, or tick --phonemes.",
    )
    .replace(/; --raw-cells turns this off/, "")
    .replace(/give --missing empty, or --missing skip/, "change --missing")
    .replace("--missing skip", "--missing")
    .replace("there is no reference column", "there is no column of what was said")
    .replace("there is no hypothesis column", "there is no column of what was heard")
    .replace("Score them apart, and merge their summaries.", "Score them apart.")
    .replace(/^\w+(?= must be )/, (name) => (LABELS.has(flagOf(name)) ? flagOf(name) : name))
    .replace("Give the path to the text,", "Choose the path to the text from the list of columns,")
    .replace(/(--[a-z-]+)(?: COLUMN(?:=TEXT)?| NAME)?/g, (all, flag: string) =>
      LABELS.has(flag) ? `“${LABELS.get(flag)}”` : all,
    );
}

function messageView(message: string, apply?: Apply): HTMLElement {
  const { options } = suggestionIn(message);
  const offer = options && apply && button("Do that", () => apply(options));
  return element("span", { class: "message" }, forThePage(message), offer && " ", offer);
}

export const noticeList = (texts: string[], apply?: Apply): Child =>
  notices(texts.map((text) => messageView(text, apply)));

export const warningList = (texts: string[], apply?: Apply): Child =>
  warnings(texts.map((text) => messageView(text, apply)));

export const problem = (error: unknown, apply?: Apply): HTMLElement =>
  element(
    "p",
    { class: "problem", role: "alert" },
    element("b", {}, "That did not work. "),
    messageView(
      (error as Error).message.replace(/^(?:the|a) /, (word) => word[0].toUpperCase() + word.slice(1)),
      apply,
    ),
  );
