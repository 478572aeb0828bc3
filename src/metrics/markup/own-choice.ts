// The path through the graphs knows only equal words in order. A metric that knows more tries other readings itself.
import type { Item } from "../../text/markup/parse.js";
import type { Path, Reading } from "./graph-path.js";

/** The most readings that are tried for one item, or for two neighbours together. */
const MOST_READINGS = 64;
/** A trial of more steps than this is judged by this many around each item. */
const CONTEXT = 100;

/** The errors in each of these versions of a trial, or of a stretch of it. */
export type Judge = (versions: Reading[][][]) => number[];

const product = (firsts: Reading[], seconds: Reading[]): Reading[][] =>
  firsts.flatMap((first) => seconds.map((second) => [first, second]));

export function readingsOf(item: Item): Reading[] {
  if (!("alternatives" in item))
    return [
      { words: item.text ? [item] : [], skipped: 0 },
      ...(item.isOptional ? [{ words: [], skipped: 1 }] : []),
    ];
  const through = (items: Item[]): Reading[] =>
    items.reduce(
      (sofar: Reading[], next) =>
        product(sofar, readingsOf(next))
          .slice(0, MOST_READINGS)
          .map(([a, b]) => ({ words: [...a.words, ...b.words], skipped: a.skipped + b.skipped })),
      [{ words: [], skipped: 0 }],
    );
  return item.alternatives.flatMap(through);
}

/** Changes a path's readings, an item or two neighbours at a time, wherever that leaves fewer errors. */
export function improve({ readings, places }: Path, sides: Item[][], judge: Judge, isWhole: boolean): void {
  sides.forEach((items, side) => {
    const options = items.map(readingsOf);
    for (let item = 0, step = 0; item < items.length; item++) {
      if (options[item].length < 2) continue;
      while (step < places.length - 1 && places[step][side] < item) step++;
      const reach = isWhole || places.length <= CONTEXT ? Infinity : CONTEXT / 2;
      const [from, to] = [places[step - reach] ?? [0, 0], places[step + reach] ?? [Infinity, Infinity]];
      const now = readings.map((all, s) => all.slice(from[s], to[s] + 1));
      const next = options[item + 1] ?? [];
      const isPair = next.length > 1 && next.length * options[item].length <= MOST_READINGS;
      const changes = isPair ? product(options[item], next) : options[item].map((reading) => [reading]);
      const versions = changes.map((change) => {
        const version = now.map((stretch) => [...stretch]);
        version[side].splice(item - from[side], change.length, ...change);
        return version;
      });
      const [present, ...errors] = judge([now, ...versions]);
      const fewest = errors.reduce((a, b) => Math.min(a, b));
      if (fewest < present)
        changes[errors.indexOf(fewest)].forEach((reading, k) => (readings[side][item + k] = reading));
    }
  });
}
