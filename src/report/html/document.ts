// A long alignment: stretches without an error fold away, and the keyboard steps from one error to the next.
// It is cut into passages, and a passage gets its elements only once it is nearly in sight.
import { counted, wholeNumber } from "../../base/wording.js";
import { type Fold, foldLabel, folded } from "../alignment/folds.js";
import { type Alignment, isError } from "../alignment/model.js";
import { columnView, directionOf, rowLabels } from "./columns.js";
import { button, element } from "./dom.js";

const PASSAGE = 150;
/** The columns that one press of a fold shows. */
const UNFOLDED = 300;
const NEXT_KEYS = ["n", "ArrowRight"];
const PREVIOUS_KEYS = ["p", "N", "ArrowLeft"];

export function documentView(alignment: Alignment): HTMLElement {
  const { unit, columns } = alignment;
  const items = folded(alignment);
  const direction = directionOf(alignment);
  /** The place in `items` of each error, and the elements that have been made, by that place. */
  const errors = [...items.keys()].filter(
    (at) => typeof items[at] === "number" && isError(columns[items[at]]),
  );
  const made = new Map<number, HTMLElement>();
  let current = -1;

  function foldView({ from, to }: Fold): HTMLElement {
    const label = foldLabel(alignment, { from, to });
    const open = button(label, () => {
      const end = Math.min(to, from + UNFOLDED);
      const shown = columns.slice(from, end).map((column) => columnView(column, unit));
      view.replaceWith(...shown, ...(end < to ? [foldView({ from: end, to })] : []));
      // The button is gone, and the keyboard must keep its place.
      shown[0].tabIndex = -1;
      shown[0].focus({ preventScroll: true });
    });
    open.ariaLabel = `Show ${label} without an error`;
    const view = element("li", { class: "fold", dir: "ltr" }, open);
    return view;
  }

  const passages = Array.from({ length: Math.ceil(items.length / PASSAGE) }, () =>
    element("ol", { class: unit, "aria-label": `Alignment of ${unit}` }),
  );
  function draw(passage: number): void {
    if (passages[passage].childElementCount > 0) return;
    for (const [k, item] of items.slice(passage * PASSAGE, (passage + 1) * PASSAGE).entries()) {
      const view = typeof item === "number" ? columnView(columns[item], unit) : foldView(item);
      made.set(passage * PASSAGE + k, view);
      passages[passage].append(view);
    }
  }

  const status = element("span", { class: "hint", role: "status" }, counted(errors.length, "error"));
  /** Returns the error's element. */
  function stepTo(error: number): HTMLElement | undefined {
    if (errors.length === 0) return undefined;
    made.get(errors[current])?.removeAttribute("aria-current");
    current = Math.max(0, Math.min(error, errors.length - 1));
    const passage = Math.floor(errors[current] / PASSAGE);
    // Were these laid out only once in sight, that could push the error out of sight.
    for (const near of [Math.max(0, passage - 1), passage]) {
      draw(near);
      (frame.children[near] as HTMLElement).style.contentVisibility = "visible";
    }
    const view = made.get(errors[current]) as HTMLElement;
    view.ariaCurrent = "true";
    view.tabIndex = -1;
    const [own, around] = [view, frame].map((each) => each.getBoundingClientRect());
    if (own.top < around.top || own.bottom > around.bottom)
      frame.scrollTop += own.top - around.top - (around.height - own.height) / 3;
    status.textContent = `Error ${wholeNumber(current + 1)} of ${wholeNumber(errors.length)}`;
    return view;
  }

  /** After scrolling away from the marked error, a step starts from what is in sight. */
  function step(by: 1 | -1): HTMLElement | undefined {
    const { top, bottom } = frame.getBoundingClientRect();
    const own = made.get(errors[current])?.getBoundingClientRect();
    if (own && own.bottom > top && own.top < bottom) return stepTo(current + by);
    const passage = Array.from(frame.children).findIndex((row) => row.getBoundingClientRect().bottom > top);
    draw(passage);
    const isAbove = (at: number): boolean =>
      at < passage * PASSAGE ||
      (at < (passage + 1) * PASSAGE && (made.get(at) as HTMLElement).getBoundingClientRect().top < top);
    return stepTo(errors.findLastIndex(isAbove) + Number(by > 0));
  }

  function keydown(event: Event): void {
    const { key, ctrlKey, metaKey, altKey } = event as KeyboardEvent;
    if (ctrlKey || metaKey || altKey || ![...NEXT_KEYS, ...PREVIOUS_KEYS].includes(key)) return;
    event.preventDefault();
    const isMirrored = direction === "rtl" && key.startsWith("Arrow");
    step(NEXT_KEYS.includes(key) !== isMirrored ? 1 : -1)?.focus({ preventScroll: true });
  }

  const frame = element(
    "div",
    { class: "document", role: "group", "aria-label": "The whole text", tabindex: 0 },
    ...passages.map((passage) =>
      element("div", { class: "alignment", dir: direction }, rowLabels(alignment), passage),
    ),
  );
  const watcher = new IntersectionObserver(
    (entries) =>
      entries.forEach(
        ({ isIntersecting, target }) =>
          isIntersecting && draw(passages.indexOf(target.lastChild as HTMLOListElement)),
      ),
    { root: frame, rootMargin: "100% 0px" },
  );
  for (const row of Array.from(frame.children)) watcher.observe(row);
  draw(0);
  const worst = errors.findIndex((at) => columns[items[at] as number].isWorst);
  const controls = element(
    "div",
    { class: "actions stepper" },
    button("Previous error", () => step(-1)),
    button("Next error", () => step(1)),
    worst >= 0 && button("Worst error", () => stepTo(worst)),
    status,
    element("span", { class: "hint" }, "Keys: n and p"),
  );
  return element("div", { keydown }, errors.length > 0 && controls, frame);
}
