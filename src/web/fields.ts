// Makes the form's controls from the declarations of options, each with a line that explains it.
import {
  type OptionChoice,
  type OptionDefinition,
  choicesOf,
  isGiven,
  namesFiles,
  namesOf,
  typedValue,
} from "../base/option.js";
import { excerpt } from "../report/figures-text.js";
import { type Child, button, element, hint } from "../report/html/dom.js";
import type { RunOptions } from "../run/options.js";
import { forThePage } from "./messages.js";

export interface Field {
  view: HTMLElement;
  /** Undefined if nothing was chosen. */
  value(): unknown;
}

const sentence = (help = ""): string =>
  forThePage(help.replace(/^./, (first) => first.toUpperCase()).replace(/[^.]$/, "$&."));

const labelled = ({ label, help }: OptionDefinition, control: HTMLElement): HTMLElement =>
  element(
    "label",
    { class: "field" },
    element("span", {}, label),
    control,
    element("small", {}, sentence(help)),
  );

const grid = (fields: Field[]): HTMLElement =>
  element("div", { class: "fields" }, ...fields.map(({ view }) => view));

function checkField(label: Child, help?: string, checked = false): Field {
  const input = element("input", { type: "checkbox", checked });
  const text = element("span", {}, element("span", {}, label), element("small", {}, sentence(help)));
  return { view: element("label", { class: "check" }, input, text), value: () => input.checked || undefined };
}

/** `none` is the first item, which chooses nothing. */
export function selectField(
  option: OptionDefinition,
  choices: readonly OptionChoice[],
  none: string,
  chosen = -1,
): Field {
  const items = choices.map(({ name, label = name || "(no name)" }, i) =>
    element("option", { selected: i === chosen }, excerpt(label, 60)),
  );
  const select = element("select", {}, element("option", { value: "" }, none), ...items);
  return { view: labelled(option, select), value: () => choices[select.selectedIndex - 1]?.name };
}

export function checkList(
  { choices = [], presets = [] }: OptionDefinition,
  ticked: readonly string[] = [],
): Field {
  const fields = choices.map(({ name, label, help }) =>
    checkField(
      label ? element("span", {}, `${label} `, element("code", {}, name)) : name,
      help,
      ticked.includes(name),
    ),
  );
  const choose = (names: readonly string[]): void =>
    fields.forEach(
      ({ view }, i) => ((view.firstChild as HTMLInputElement).checked = names.includes(choices[i].name)),
    );
  const buttons = presets.map((preset) => button(preset.label ?? preset.name, () => choose(preset.choices)));
  const view = element("div", {}, grid(fields), ...buttons);
  return { view, value: () => namesOf(choices.filter((_, i) => fields[i].value())) };
}

export const isCheckList = ({ kind, choices }: OptionDefinition): boolean =>
  kind === "list" && choices !== undefined;

/** A column is chosen from `header`, or typed where there is none. */
function fieldFor(option: OptionDefinition, header?: string[]): Field {
  const { kind, choices = [], label, help } = option;
  if (kind === "switch") return checkField(label, help);
  if (kind === "choice") return selectField(option, choices, "The usual");
  if (kind === "column" && header) return selectField(option, choicesOf(header), "None");
  if (isCheckList(option)) {
    const { view, value } = checkList(option);
    return {
      view: element("div", { role: "group", "aria-label": label }, hint(`${label}. ${sentence(help)}`), view),
      value,
    };
  }
  if (namesFiles(option)) {
    const input = element("input", { type: "file", multiple: kind === "files" });
    return {
      view: labelled(option, input),
      value: () => (kind === "files" ? [...(input.files ?? [])] : input.files?.[0]),
    };
  }
  const input = element("input", { type: "text", dir: "auto", spellcheck: "false", autocapitalize: "off" });
  const value = (): unknown => (input.value.trim() ? typedValue(option, input.value.trim()) : undefined);
  return { view: labelled(option, input), value };
}

/** Several fields, and the options that are chosen in them. */
export interface Part {
  view: HTMLElement;
  value(): RunOptions;
}

export function partOf(fields: Record<string, Field>): Part {
  const values = (): [string, unknown][] =>
    Object.entries(fields).map(([name, field]) => [name, field.value()]);
  return {
    view: grid(Object.values(fields)),
    value: () => Object.fromEntries(values().filter(([, value]) => isGiven(value))),
  };
}

export function partFor(options: readonly OptionDefinition[], header?: string[]): Part {
  const part = partOf(Object.fromEntries(options.map((option) => [option.name, fieldFor(option, header)])));
  // A list of boxes is a grid of its own.
  if (options.every(isCheckList)) part.view.className = "";
  return part;
}

export const valuesOf = (parts: Part[]): RunOptions =>
  Object.assign({}, ...parts.map((part) => part.value()));
