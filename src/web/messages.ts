// The readers' messages name the command's flags. Here they name the form's fields.
import { type Child, element, notices } from "../report/html/dom.js";
import { printable } from "../report/terminal.js";

export const LABELS = {
  reference: "What was said",
  hypothesis: "What was heard",
  id: "Column that joins the files",
  sheet: "Sheet",
  encoding: "Encoding",
  "input-format": "Kind of file",
  "no-response": "Marks for no response",
  by: "Group by",
  cluster: "Unit of the intervals",
  human: "People’s scores",
  keywords: "Keywords",
  language: "Language",
};

function forThePage(message: string): string {
  return printable(message)
    .replace(
      /pass a lexicon, or phonemes: true/,
      "the page has only English ones. Untick the phoneme scores, or give phonemes and say so under “More settings”.",
    )
    .replace(/; --raw-cells turns this off/, "")
    .replace(/add --no-response (.*)\.$/, "enter $1 under --no-response.")
    .replace(/--([a-z-]+)(?: COLUMN| NAME)?/g, (flag, name: string) =>
      Object.hasOwn(LABELS, name) ? `“${LABELS[name as keyof typeof LABELS]}”` : flag,
    );
}

export const noticeList = (texts: string[]): Child => notices(texts.map(forThePage));

export const problem = (error: unknown): HTMLElement =>
  element(
    "p",
    { class: "problem", role: "alert" },
    element("b", {}, "That did not work. "),
    forThePage((error as Error).message).replace(/^the /, "The "),
  );
