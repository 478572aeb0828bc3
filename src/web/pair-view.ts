// Type a pair, and see every score and alignment.
import { namesOf } from "../base/option.js";
import { DEFAULT_METRICS, METRICS } from "../engine/metrics.js";
import type { MetricDefinition, Panel } from "../metrics/definition.js";
import { isDocument } from "../report/alignment/folds.js";
import { alignmentView } from "../report/html/alignment.js";
import { button, disclosure, element, fill, hint, languageOf, section } from "../report/html/dom.js";
import { trialValue } from "../report/html/values.js";
import { labelOf, problem } from "./messages.js";
import { WorkerClient } from "./worker-client.js";
import type { PairScores } from "./worker/pair.js";

/** For the metrics that declare no panel. */
const WORDS: Panel = { title: "Words", about: "Case and punctuation are ignored. Any language will do." };

/** A typed pair has no speakers. */
const PAIR_METRICS = METRICS.filter(({ isForMeetings }: MetricDefinition) => !isForMeetings);

const isDefault = ({ name }: MetricDefinition): number =>
  Number(DEFAULT_METRICS.some((each) => each === name));

const metricsIn = (panel: Panel): string[] =>
  namesOf(
    PAIR_METRICS.filter((metric) => (metric.panel ?? WORDS) === panel).sort(
      (a, b) => isDefault(b) - isDefault(a),
    ),
  );

const EXAMPLE = ["The knight sailed past the harbour wall.", "the night sold past the harbor"];

const scoreRow = ({ name, title, about, unit, better, value }: PairScores["scores"][number]): HTMLElement =>
  element(
    "li",
    { "data-metric": name },
    element("span", {}, title),
    element("b", {}, trialValue({ unit }, value)),
    element("small", {}, `${about} ${better === "higher" ? "Higher" : "Lower"} is better.`),
  );

/** Returns the panel, and a function that brings it up to date with `texts`. */
function panelView(panel: Panel, worker: WorkerClient, texts: () => string[]): [HTMLElement, () => void] {
  const body = element("div", { class: "panel", tabindex: -1 });
  let [isBusy, isStale] = [false, false];

  async function render(): Promise<void> {
    const [reference, hypothesis] = texts();
    const text = reference + hypothesis;
    if (panel.data && /\p{L}/u.test(text) && !/[a-z]/i.test(text))
      return fill(body, hint("For English only."));
    if (panel.data && !body.querySelector(".scores")) fill(body, hint(`Loading ${panel.data}…`));
    const { scores, views } = await worker.call("scorePair", metricsIn(panel), reference, hypothesis);
    const wasOpen = Array.from(
      body.querySelectorAll<HTMLDetailsElement>(":scope > details"),
      ({ open }) => open,
    );
    const others = views.slice(1).map(({ title, alignment }, v) =>
      Object.assign(disclosure(`As ${title.toLowerCase()} sees it`, alignmentView(alignment)), {
        open: wasOpen[v] ?? false,
      }),
    );
    const list = element("ul", { class: "scores" }, ...scores.map(scoreRow));
    const drawn = [...views.slice(0, 1).map(({ alignment }) => alignmentView(alignment)), ...others];
    const isLong = views.some(({ alignment }) => isDocument(alignment));
    fill(body, ...(isLong ? [list, ...drawn] : [...drawn, list]));
  }

  /** Keys that are pressed while the worker is busy make one more call, not one each. */
  async function update(): Promise<void> {
    isStale = true;
    if (isBusy) return;
    for (isBusy = true; isStale;) {
      isStale = false;
      await render().catch((error) => fill(body, problem(error)));
    }
    isBusy = false;
  }

  if (panel.data) {
    const load = button("Show", () => {
      // The button is about to go, and the keyboard must keep its place.
      body.focus({ preventScroll: true });
      void update();
    });
    load.ariaLabel = `Show ${panel.title.toLowerCase()}`;
    fill(body, element("div", { class: "actions" }, load, hint(`Or start typing. It loads ${panel.data}.`)));
  } else void update();
  return [section(panel.title, hint(panel.about), body), update];
}

export function pairView(): HTMLElement {
  const boxes = EXAMPLE.map((text) =>
    // A browser's spelling check may send what is typed to its maker.
    element("textarea", { rows: 2, dir: "auto", spellcheck: "false", autocapitalize: "off" }, text),
  );
  // Unpacking English must not hold up the scores that do not need it.
  const [plain, english] = [new WorkerClient(), new WorkerClient()];
  const texts = (): string[] => boxes.map(({ value }) => value);
  const panels = [...new Set(PAIR_METRICS.map(({ panel = WORDS }) => panel))].map((panel) =>
    panelView(panel, panel.data ? english : plain, texts),
  );
  function input(): void {
    for (const box of boxes) box.lang = languageOf(box.value) ?? "";
    for (const [, update] of panels) update();
  }
  const fields = ["reference", "hypothesis"]
    .map(labelOf)
    .map((label, side) => element("label", { class: "field" }, element("span", {}, label), boxes[side]));
  return element(
    "div",
    {},
    element("div", { class: "pair", input }, ...fields),
    ...panels.map(([view]) => view),
  );
}
