// Commas only group a number's digits, and a short form owns its stop or apostrophe, as `dr.` and `'em` do.
import type { Notation } from "../lexer.js";
import { pieceOf } from "../pieces.js";
import { isShortForm } from "./short-forms.js";

const GROUPING_COMMA = String.raw`,(?<=(?<![\d.])\d{1,3},)(?=(?:\d\d,){0,8}\d{3}(?!\d))`;
const APOSTROPHE = /['’‘]/;

export const notation: Notation = {
  comma: GROUPING_COMMA,
  complete({ kind, value: given, start, end }, text) {
    const value = given.replace(/(?<=\d)[,_](?=\d)/g, "");
    const written = value.toLowerCase();
    const hasStop = text[end] === "." && !/^\.{3}(?!\.)/.test(text.slice(end, end + 4));
    if (hasStop && isShortForm(`${written}.`)) return pieceOf(kind, value, `${written}.`, start, end + 1);
    const isElided = APOSTROPHE.test(text.charAt(start - 1)) && !APOSTROPHE.test(text.charAt(end));
    if (isElided && isShortForm(`'${written}`)) return pieceOf(kind, value, `'${written}`, start - 1, end);
    return pieceOf(kind, value, written, start, end);
  },
};
