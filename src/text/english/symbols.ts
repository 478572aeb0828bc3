import type { Normalizer } from "../normalizers.js";
import { respelled } from "../pieces.js";
import { lazyTable } from "./tables.js";

/** The currency that a sign or a word names. */
export const currencyOf = lazyTable(`
  $ dollar, dollar dollar, dollars dollar, ¢ cent, cent cent, cents cent, £ pound, pound pound, pounds pound,
  € euro, euro euro, euros euro, ¥ yen, yen yen, ₹ rupee, rupee rupee, rupees rupee, pence pence`);

const unitOf = lazyTable("% percent, percent percent");
const wordFor = lazyTable("& and, + plus, − minus, @ at, * star, = equals, ° degrees");

export const symbols: Normalizer = {
  name: "symbols",
  rewrite(piece) {
    const { value } = piece;
    const form = value.toLowerCase();
    const unit = currencyOf(form) ?? unitOf(form);
    if (unit) return [respelled(piece, unit, "symbol")];
    const word = wordFor(form);
    if (word) return [respelled(piece, word, "word")];
    // Q&A stays one token, which a compound joins to "Q and A".
    return value.includes("&") ? [respelled(piece, value.replaceAll("&", "-and-"))] : undefined;
  },
};
