// Spells numbers without the grammar that is under test.
const UNITS =
  `zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen
  seventeen eighteen nineteen`.split(/\s+/);
const TENS = "- - twenty thirty forty fifty sixty seventy eighty ninety".split(" ");
const SCALES = " thousand million billion trillion quadrillion quintillion sextillion septillion".split(" ");

export function spell(number, joiner = " ", and = "") {
  const below = (n) =>
    n < 20 ? UNITS[n] : TENS[Math.floor(n / 10)] + (n % 10 ? joiner + UNITS[n % 10] : "");
  const group = (n) =>
    n < 100 ? below(n) : `${UNITS[Math.floor(n / 100)]} hundred ${n % 100 ? and + below(n % 100) : ""}`;
  const groups = BigInt(number).toLocaleString("en").split(",").map(Number).reverse();
  const words = groups.map((n, i) =>
    n ? `${i === 0 && n < 100 && groups.length > 1 ? and : ""}${group(n)} ${SCALES[i]}` : "",
  );
  return words.reverse().join(" ").trim() || "zero";
}

export const ordinal = (words) =>
  words.replace(/[a-z]+$/, (word) => {
    const odd = {
      one: "first",
      two: "second",
      three: "third",
      five: "fifth",
      eight: "eighth",
      nine: "ninth",
    };
    return odd[word] ?? `${word.replace(/y$/, "ie").replace(/ve$/, "f")}th`;
  });
