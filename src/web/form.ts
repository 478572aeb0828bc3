// The choices that a person makes about a file, in three parts: its reading, its columns, and its scoring.
import { type OptionDefinition, choicesOf } from "../base/option.js";
import { DEFAULT_METRICS, METRICS } from "../engine/metrics.js";
import { METRIC_OPTIONS, SCORING_OPTIONS, SHARED_OPTIONS, metricsWith } from "../engine/options.js";
import { disclosure, element, section, table, userText } from "../report/html/dom.js";
import type { Side } from "../run/find-columns.js";
import { INPUT_OPTIONS, type RunOptions, SUMMARY_OPTIONS, TABLE_OPTIONS } from "../run/options.js";
import {
  type Field,
  type Part,
  checkList,
  isCheckList,
  partFor,
  partOf,
  selectField,
  valuesOf,
} from "./fields.js";
import type { Preview } from "./worker/files.js";

const PREVIEW_COLUMNS = 40;

const isColumn = ({ kind }: OptionDefinition): boolean => kind === "column";

/** One table's columns are chosen once it has been read. */
export function readingPart(isPair: boolean): Part {
  const { view, value } = partFor(INPUT_OPTIONS.filter((option) => isPair || !isColumn(option)));
  return { view: disclosure("Not read as it should be?", view), value };
}

/** Two files have no choice of sides. */
export function columnPart({ header, rows, paths, guesses }: Preview, isPair: boolean): Part {
  const columns = choicesOf(header);
  const main: Record<string, Field> = {};
  for (const option of INPUT_OPTIONS.filter(({ name }) => !isPair && name in guesses)) {
    main[option.name] = selectField(
      option,
      choicesOf([...header, ...paths]),
      "Choose…",
      guesses[option.name as Side],
    );
    main[option.name].view.querySelector("select")?.setAttribute("required", "");
  }
  const [by, ...others] = SUMMARY_OPTIONS;
  main.by = selectField(by, columns, "None");
  main.andBy = selectField({ ...by, label: "And by", help: "a second column, if any" }, columns, "None");
  const parts = [partOf(main), partFor([...others, ...SCORING_OPTIONS].filter(isColumn), header)];
  const cells = (row: string[]): HTMLElement[] =>
    row.slice(0, PREVIEW_COLUMNS).map((cell) => userText(cell, 40));
  return {
    view: element(
      "div",
      {},
      element("div", { class: "preview" }, table("The first rows", cells(header), rows.map(cells), Infinity)),
      parts[0].view,
      disclosure("More columns: listeners, keywords, scores by hand", parts[1].view),
    ),
    value() {
      const { by, andBy, ...rest } = valuesOf(parts);
      return { ...rest, by: [by, andBy].filter((name) => name !== undefined) as string[] };
    },
  };
}

/** The page writes no table but the scored one, so it leaves out the other outputs, and what depends on them. */
const isOffered = (option: OptionDefinition): boolean =>
  !isColumn(option) && option.kind !== "output" && !option.needs;

const isChosen = (option: OptionDefinition, metrics: unknown): boolean =>
  metricsWith(option).some(({ name }) => (metrics as string[] | undefined)?.includes(name));

/** Lists of boxes stand in the open, and the rest is folded away. */
function optionsView(title: string, more: string, options: OptionDefinition[]): Part {
  const parts = [
    partFor(options.filter(isCheckList)),
    partFor(options.filter((option) => !isCheckList(option))),
  ];
  return {
    view: section(title, parts[0].view, disclosure(more, parts[1].view)),
    value: () => valuesOf(parts),
  };
}

export function scoringPart(): Part {
  const [list, ...shared] = SHARED_OPTIONS;
  const metrics = checkList(list, DEFAULT_METRICS);
  const general = [
    partFor([...shared.filter((option) => !isCheckList(option)), ...TABLE_OPTIONS]),
    partFor(shared.filter(isCheckList)),
  ];
  // Options that several metrics share stand once, under the first.
  const own = METRICS.flatMap((metric) => {
    const options = METRIC_OPTIONS.filter((option) => isOffered(option) && metricsWith(option)[0] === metric);
    return options.length > 0
      ? { options, ...optionsView(metric.title, `Settings of ${metric.name}`, options) }
      : [];
  });
  function showChosen(): void {
    for (const { view, options } of own)
      view.hidden = !options.some((option) => isChosen(option, metrics.value()));
  }
  showChosen();
  const view = element(
    "div",
    { change: showChosen },
    section(list.label, metrics.view),
    ...own.map((part) => part.view),
    element("section", {}, disclosure("More settings", ...general.map((part) => part.view))),
  );
  return { view, value: () => ({ metrics: metrics.value(), ...valuesOf([...own, ...general]) }) };
}

/** What all the parts say, without the options of metrics that are not ticked, or that another option overrules. */
export function chosenOptions(parts: Part[]): RunOptions {
  const options = valuesOf(parts);
  for (const option of METRIC_OPTIONS) {
    if (!isChosen(option, options.metrics)) delete options[option.name];
    else if (option.conflicts && option.name in options) delete options[option.conflicts];
  }
  return options;
}
