// graded_error as its definition reads, for plain words in a language without function words.

/** Pairs of indices, with -1 for a gap. From the end, ties go to a pair and then a deletion. */
function align(a, b) {
  const cost = Array.from({ length: a.length + 1 }, (_, i) =>
    Array.from({ length: b.length + 1 }, (_, j) => i + j),
  );
  const paired = (i, j) => cost[i - 1][j - 1] + Number(a[i - 1] !== b[j - 1]);
  for (let i = 1; i <= a.length; i++)
    for (let j = 1; j <= b.length; j++)
      cost[i][j] = Math.min(paired(i, j), cost[i - 1][j] + 1, cost[i][j - 1] + 1);
  const steps = [];
  for (let i = a.length, j = b.length; i + j > 0;) {
    if (i > 0 && j > 0 && cost[i][j] === paired(i, j)) steps.unshift([--i, --j]);
    else if (i > 0 && cost[i][j] === cost[i - 1][j] + 1) steps.unshift([--i, -1]);
    else steps.unshift([-1, --j]);
  }
  return steps;
}

/** For each side, the marked share of each word. A word is a list of symbols. */
function shares(sides) {
  const [a, b] = sides.map((words) => words.flat());
  const steps = align(a, b);
  return sides.map((words, side) => {
    const marks = steps.filter((step) => step[side] >= 0).map(([i, j]) => a[i] !== b[j]);
    return words.map((word) => marks.splice(0, word.length).filter(Boolean).length / word.length);
  });
}

export function textbookGradedError(reference, hypothesis, soundsOf) {
  const fold = (word) => word.normalize("NFD").replace(/\p{M}/gu, "");
  const words = [reference, hypothesis].map((text) => text.split(" ").filter(fold));
  const folded = words.map((side) => side.map(fold));
  const regions = [[[], []]];
  let total = 0;
  for (const step of align(...folded)) {
    const [i, j] = step;
    if (folded[0][i] === folded[1][j]) {
      total += words[0][i] === words[1][j] ? 0 : 0.1;
      regions.push([[], []]);
    } else step.forEach((at, side) => at >= 0 && regions.at(-1)[side].push(at));
  }
  for (const region of regions) {
    const l = shares(region.map((places, side) => places.map((at) => [...folded[side][at]])));
    const p = soundsOf
      ? shares(region.map((places, side) => places.map((at) => soundsOf(words[side][at]))))
      : l;
    region.forEach((places, side) =>
      places.forEach((at, k) => {
        const word = folded[side][at];
        const damage = 0.04 + 0.96 * (0.6 * l[side][k] + 0.4 * p[side][k]) ** 0.75;
        const isRepeated = word === folded[side][at - 1] || word === folded[side][at + 1];
        total += ([...word].length / 5) ** 0.75 * damage * (side ? 0.5 : 1) * (isRepeated ? 0.4 : 1);
      }),
    );
  }
  return total / (words[0].length + 10);
}
