import fc from "fast-check";
import { expect, it } from "vitest";
import { addMember, withinSet } from "../../src/kernels/within-set.js";
import { KERNELS, check, toPairs } from "../support/sequences.js";

const MEMBERS = [1, 32, 97, 127];
const word = fc.array(fc.constantFrom(1, 97, 127), { minLength: 1, maxLength: 4 });
const flaw = fc.constantFrom(0, 32, 32, 32, 98, 113, 225, 255, 0x161, 0x8061, 0xffff);
const sequence = fc
  .tuple(fc.array(word, { maxLength: 14, size: "max" }), fc.option(flaw, { freq: 2 }), fc.nat())
  .map(([words, symbol, at]) => {
    const symbols = words.flatMap((letters) => [32, ...letters]).slice(1);
    return symbol === null ? symbols : symbols.toSpliced(at % (symbols.length + 1), 0, symbol);
  });

const isWithin = (symbols) =>
  symbols.every((symbol) => MEMBERS.includes(symbol)) && !/^ | {2}| $/.test(String.fromCharCode(...symbols));

it("both backends find the sequences that hold only members, singly separated", () =>
  check(
    fc.property(fc.array(fc.tuple(sequence, sequence)), (trials) => {
      const pairs = toPairs(trials);
      const members = new Uint8Array(16);
      for (const symbol of MEMBERS) addMember(members, symbol);
      for (const kernels of KERNELS) {
        const out = new Int32Array(2 * trials.length);
        kernels.run(withinSet, { ...pairs, symbols: Uint16Array.from(pairs.symbols) }, members, 32, out);
        expect([...out]).toEqual(trials.flat().map((symbols) => Number(isWithin(symbols))));
      }
    }),
    1000,
  ));
