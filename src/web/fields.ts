// Labelled controls for the form, each with a line that explains it.
import { type Child, element } from "../report/html/dom.js";
import { excerpt } from "../report/figures-text.js";

export interface Field<Value> {
  view: HTMLElement;
  value(): Value;
}

const labelled = (label: string, control: HTMLElement, about: string): HTMLElement =>
  element(
    "label",
    { class: "field" },
    element("span", {}, label),
    control,
    about && element("small", {}, about),
  );

/** A choice among `options`, each a value and its name. The first is chosen unless `chosen` is another's index. */
export function selectField<Value>(
  label: string,
  about: string,
  options: (readonly [Value, string])[],
  chosen = 0,
): Field<Value> {
  const items = options.map(([, name], i) =>
    element("option", { selected: i === chosen }, excerpt(name, 60)),
  );
  const select = element("select", {}, ...items);
  return { view: labelled(label, select, about), value: () => options[select.selectedIndex][0] };
}

/** Nothing typed is no value. */
export function textField(label: string, about: string): Field<string | undefined> {
  const input = element("input", { type: "text", dir: "auto", spellcheck: "false", autocapitalize: "off" });
  return { view: labelled(label, input, about), value: () => input.value.trim() || undefined };
}

export function fileField(label: string, about: string): Field<File | undefined> {
  const input = element("input", { type: "file" });
  return { view: labelled(label, input, about), value: () => input.files?.[0] };
}

export function checkField(label: Child, about: string, checked = false): Field<boolean> {
  const input = element("input", { type: "checkbox", checked });
  const text = element("span", {}, element("span", {}, label), element("small", {}, about));
  return { view: element("label", { class: "check" }, input, text), value: () => input.checked };
}

export const grid = (...fields: Field<unknown>[]): HTMLElement =>
  element("div", { class: "fields" }, ...fields.map(({ view }) => view));

/** Any of several things, as the names of those that are ticked. */
export function checkList<Name>(
  items: [name: Name, field: Field<boolean>][],
): Field<Name[]> & { choose(names: readonly Name[]): void } {
  return {
    view: grid(...items.map(([, field]) => field)),
    value: () => items.filter(([, field]) => field.value()).map(([name]) => name),
    choose(names) {
      for (const [name, { view }] of items)
        (view.firstChild as HTMLInputElement).checked = names.includes(name);
    },
  };
}
