import { counted, wholeNumber } from "../../base/wording.js";
import type { Alignment } from "../alignment-columns.js";
import type { MetricResults, Results, ShownTrial } from "../results.js";
import { alignmentView } from "./alignment.js";
import { type Child, button, disclosure, element, fill, hint, section, userText } from "./dom.js";
import { trialValue } from "./values.js";

/** Gives each trial's alignments under a metric. */
export type Align = (metric: string, trials: ShownTrial[]) => Promise<Alignment[][]>;

const PAGE = 10;
const LONGEST_TEXT = 2000;

/** The texts themselves, where an alignment does not show all of them: it drops punctuation, for one. */
function givenTexts({ reference, hypothesis }: ShownTrial, [{ columns }]: Alignment[]): Child {
  const sides = [
    ["said", reference],
    ["heard", hypothesis],
  ] as const;
  const isShown = sides.every(
    ([side, text]) =>
      columns
        .map((column) => column[side])
        .join("")
        .replace(/[\s␣]/g, "") === text.replace(/\s/g, ""),
  );
  const lines = sides.map(([side, text]) => hint(`${side}: `, userText(text, LONGEST_TEXT)));
  return !isShown && disclosure("The texts as given", ...lines);
}

function trialView(trial: ShownTrial, alignments: Alignment[], metrics: MetricResults[]): HTMLElement {
  const values = metrics.map((metric, m) =>
    element("span", {}, `${metric.name} `, element("b", {}, trialValue(metric, trial.values[m]))),
  );
  const heading = element(
    "div",
    { class: "trial-heading" },
    element("h4", {}, `Trial ${wholeNumber(trial.row)}`),
    ...trial.labels.filter(Boolean).map((label) => element("span", { class: "tag" }, userText(label, 30))),
    element("span", { class: "values" }, ...values),
  );
  return element("li", {}, heading, ...alignments.map(alignmentView), givenTexts(trial, alignments));
}

const folded = (text: string): string => text.normalize("NFC").toLowerCase();

export function trialSection(
  metric: MetricResults,
  { figures, metrics }: Results,
  align: Align,
): HTMLElement {
  const search = element("input", { type: "search", dir: "auto", input: () => turnTo(0) });
  const skipEmpty = element("input", { type: "checkbox", change: () => turnTo(0) });
  const list = element("ol", { class: "trials" });
  const status = element("span", { class: "hint", role: "status" });
  const previous = button("Previous", () => turnTo(first - PAGE));
  const next = button("Next", () => turnTo(first + PAGE));
  let first = 0;
  let turns = 0;

  async function turnTo(start: number): Promise<void> {
    const wanted = folded(search.value.trim());
    const found = metric.worst.filter(
      ({ reference, hypothesis, labels }) =>
        !(skipEmpty.checked && hypothesis.trim() === "") &&
        (!wanted || [reference, hypothesis, ...labels].some((text) => folded(text).includes(wanted))),
    );
    if (start < 0 || (start > 0 && start >= found.length)) return;
    first = start;
    const turn = ++turns;
    const trials = found.slice(first, first + PAGE);
    const alignments = await align(metric.metric, trials);
    if (turn !== turns) return;
    fill(list, ...trials.map((trial, t) => trialView(trial, alignments[t], metrics)));
    const [from, to, all] = [first + 1, first + trials.length, found.length].map(wholeNumber);
    status.textContent = found.length > 0 ? `${from} to ${to} of ${all}` : "No trial matches";
    // A button that is disabled outright would lose the keyboard's focus.
    previous.ariaDisabled = `${first === 0}`;
    next.ariaDisabled = `${first + PAGE >= found.length}`;
  }

  void turnTo(0);
  const { length } = metric.worst;
  return section(
    "Trials, worst first",
    hint(
      `In the order of: ${metric.title}.`,
      length < figures.rows &&
        ` These are the worst ${wholeNumber(length)} of ${counted(figures.rows, "trial")}.`,
      metric.viewNote && ` ${metric.viewNote}`,
    ),
    element(
      "div",
      { class: "toolbar" },
      element("label", { class: "inline" }, "Find", search),
      element("label", { class: "inline" }, skipEmpty, "Skip empty responses"),
      element("div", { class: "actions" }, status, previous, next),
    ),
    list,
  );
}
