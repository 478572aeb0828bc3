// Elements are built, never parsed, so a user's text can only ever be text.
import { excerpt } from "../figures-text.js";

export type Child = Node | string | false | null | undefined;
type Attributes = Record<string, string | number | boolean | undefined | ((event: Event) => void)>;

const present = (children: Child[]): (Node | string)[] => children.filter((child) => !!child) as Node[];

/** A function among the attributes listens for the event of that name. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") made.addEventListener(name, value);
    else if (value !== undefined && value !== false)
      made.setAttribute(name, value === true ? "" : `${value}`);
  }
  made.append(...present(children));
  return made;
}

export const fill = (parent: Element, ...children: Child[]): void =>
  parent.replaceChildren(...present(children));

/** The language picks the right form of a Han character. */
export function languageOf(text: string): string | undefined {
  if (/[\p{sc=Hiragana}\p{sc=Katakana}]/u.test(text)) return "ja";
  return /\p{sc=Han}/u.test(text) ? "zh" : undefined;
}

/** A user's text, which keeps its own direction and cannot disturb that of its neighbours. */
export const userText = (text: string, most = 60): HTMLElement =>
  element("bdi", { lang: languageOf(text) }, excerpt(text.replace(/[\t\r\n]+/g, " "), most));

export const hint = (...children: Child[]): HTMLElement => element("p", { class: "hint" }, ...children);

export const button = (label: string, click: () => void, kind?: "primary"): HTMLButtonElement =>
  element("button", { type: "button", class: kind, click }, label);

export const section = (title: string, ...children: Child[]): HTMLElement =>
  element("section", {}, element("h3", {}, title), ...children);

export const disclosure = (title: string, ...children: Child[]): HTMLDetailsElement =>
  element("details", {}, element("summary", {}, title), ...children);

/** What is too wide for the screen scrolls within this, by keyboard too. */
export const scroller = (label: string, content: Child): HTMLElement =>
  element("div", { class: "scroller", role: "group", "aria-label": label, tabindex: 0 }, content);

/** The first `texts` columns hold text, and the others numbers. */
export function table(label: string, header: Child[], rows: Child[][], texts = 1): HTMLElement {
  const line = (tag: "th" | "td", cells: Child[]): HTMLElement =>
    element("tr", {}, ...cells.map((cell, c) => element(tag, { class: c >= texts && "number" }, cell)));
  const body = element("tbody", {}, ...rows.map((cells) => line("td", cells)));
  return scroller(label, element("table", {}, element("thead", {}, line("th", header)), body));
}

export function notices(texts: Child[]): Child {
  const items = texts.map((text) => element("li", {}, text));
  return items.length > 0 && element("ul", { class: "notices" }, ...items);
}

export function warnings(texts: Child[]): Child {
  const items = texts.map((text) => element("li", {}, element("b", {}, "Warning: "), text));
  return (
    items.length > 0 && element("div", { role: "alert" }, element("ul", { class: "warnings" }, ...items))
  );
}

/** A line of text with a button that copies it. Where the browser allows no copying, the button selects it. */
export function copyable(name: string, text: string): HTMLElement {
  // A line must not break within a flag, after its dashes.
  const words = text.split(/( )/).map((word) => (word.startsWith("--") ? element("span", {}, word) : word));
  const code = element("code", { dir: "ltr" }, ...words);
  const status = element("span", { class: "hint", role: "status" });
  const copy = button(`Copy the ${name}`, async () => {
    try {
      await navigator.clipboard.writeText(text);
      status.textContent = "Copied";
    } catch {
      getSelection()?.selectAllChildren(code);
      status.textContent = "Selected: press Ctrl+C or ⌘C";
    }
  });
  return element("div", { class: "copyable" }, code, element("div", { class: "actions" }, copy, status));
}
