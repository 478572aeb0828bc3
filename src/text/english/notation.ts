// Commas only group a number's digits, a web address is one word, and a short form owns its stop or apostrophe,
// as `dr.` and `'em` do.
import type { Notation } from "../lexer.js";
import { pieceOf } from "../pieces.js";
import { isAbbreviation } from "./abbreviations.js";
import { addressAt } from "./addresses.js";
import { isElision } from "./contractions.js";

const GROUPING_COMMA = String.raw`,(?<=(?<![\d.])\d{1,3},)(?=(?:\d\d,){0,8}\d{3}(?!\d))`;
const APOSTROPHE = /['’‘]/;

/** The rest of `8p.m.`, after `8p`. */
const meridiemAt = (text: string, end: number): string =>
  /^\d[ap](\.m\b\.?)/i.exec(text.slice(Math.max(end - 2, 0), end + 4))?.[1] ?? "";

export const notation: Notation = {
  comma: GROUPING_COMMA,
  complete({ kind, value: given, written: source, start, end }, text) {
    const address = addressAt(text, start, end);
    if (address) return pieceOf("word", address, address.toLowerCase(), start, start + address.length);
    const meridiem = kind === "number" ? meridiemAt(text, end) : "";
    if (meridiem) return pieceOf(kind, given + meridiem[1], `${source}m`, start, end + meridiem.length);
    const value = given.replace(/(?<=\d)[,_](?=\d)/g, "");
    const written = value.toLowerCase();
    const hasStop = text[end] === "." && !/^\.{3}(?!\.)/.test(text.slice(end, end + 4));
    if (hasStop && isAbbreviation(`${written}.`)) return pieceOf(kind, value, `${written}.`, start, end + 1);
    const isElided = APOSTROPHE.test(text.charAt(start - 1)) && !APOSTROPHE.test(text.charAt(end));
    if (isElided && isElision(`'${written}`)) return pieceOf(kind, value, `'${written}`, start - 1, end);
    return pieceOf(kind, value, written, start, end, undefined, source);
  },
};
