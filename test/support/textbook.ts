// The judges: each algorithm as its source states it, with no thought for speed.

function matrix(a, b, gap, mismatch) {
  const d = Array.from({ length: a.length + 1 }, () => new Int32Array(b.length + 1));
  for (let i = 0; i <= a.length; i++) {
    for (let j = 0; j <= b.length; j++) {
      if (i === 0 || j === 0) d[i][j] = (i + j) * gap;
      else
        d[i][j] = Math.min(
          d[i - 1][j] + gap,
          d[i][j - 1] + gap,
          d[i - 1][j - 1] + (a[i - 1] === b[j - 1] ? 0 : mismatch),
        );
    }
  }
  return d;
}

export const levenshtein = (a, b) => matrix(a, b, 1, 1)[a.length][b.length];

export const subsequence = (a, b) => (a.length + b.length - matrix(a, b, 1, 2)[a.length][b.length]) / 2;

export function jaro(a, b) {
  const window = Math.max(Math.floor(Math.max(a.length, b.length) / 2) - 1, 0);
  const taken = b.map(() => false);
  const ofA = a.filter((symbol, i) => {
    const j = b.findIndex((other, k) => other === symbol && !taken[k] && Math.abs(i - k) <= window);
    return j >= 0 && (taken[j] = true);
  });
  const ofB = b.filter((_, j) => taken[j]);
  return [ofA.length, ofA.filter((symbol, k) => symbol !== ofB[k]).length];
}

export function sequenceMatcher(a, b, hidesCommon) {
  const count = (symbol) => b.filter((other) => other === symbol).length;
  const isHidden = b.map(
    (symbol) => hidesCommon && b.length >= 200 && count(symbol) > Math.floor(b.length / 100) + 1,
  );
  const search = (aFrom, aTo, bFrom, bTo) => {
    let [x, y, size] = [aFrom, bFrom, 0];
    for (let i = aFrom; i < aTo; i++) {
      for (let j = bFrom; j < bTo; j++) {
        let k = 0;
        while (i + k < aTo && j + k < bTo && a[i + k] === b[j + k] && !isHidden[j + k]) k++;
        if (k > size) [x, y, size] = [i, j, k];
      }
    }
    while (x > aFrom && y > bFrom && a[x - 1] === b[y - 1]) [x, y, size] = [x - 1, y - 1, size + 1];
    while (x + size < aTo && y + size < bTo && a[x + size] === b[y + size]) size++;
    return size && size + search(aFrom, x, bFrom, y) + search(x + size, aTo, y + size, bTo);
  };
  return search(0, a.length, 0, b.length);
}

const RULES = {
  jiwer: { gap: 1, mismatch: 1, order: "DSIC" },
  kaldi: { gap: 1, mismatch: 1, order: "IDSC" },
  sclite: { gap: 3, mismatch: 4, order: "CSID" },
  diagonal: { gap: 1, mismatch: 1, order: "CSDI" },
};

/** The path as letters: C for a hit, S, D and I. */
export function align(a, b, rule) {
  let [prefix, suffix] = [0, 0];
  if (rule === "jiwer") {
    const shortest = Math.min(a.length, b.length);
    while (prefix < shortest && a[prefix] === b[prefix]) prefix++;
    while (prefix + suffix < shortest && a.at(-1 - suffix) === b.at(-1 - suffix)) suffix++;
    [a, b] = [a, b].map((side) => side.slice(prefix, side.length - suffix));
  }
  const { gap, mismatch, order } = RULES[rule];
  const d = matrix(a, b, gap, mismatch);
  let path = "C".repeat(suffix);
  for (let i = a.length, j = b.length; i > 0 || j > 0;) {
    const fits = {
      C: i > 0 && j > 0 && a[i - 1] === b[j - 1] && d[i - 1][j - 1] === d[i][j],
      S: i > 0 && j > 0 && a[i - 1] !== b[j - 1] && d[i - 1][j - 1] + mismatch === d[i][j],
      D: i > 0 && d[i - 1][j] + gap === d[i][j],
      I: j > 0 && d[i][j - 1] + gap === d[i][j],
    };
    const move = [...order].find((letter) => fits[letter]);
    path = move + path;
    if (move !== "I") i--;
    if (move !== "D") j--;
  }
  return "C".repeat(prefix) + path;
}

/** The hits, substitutions, deletions and insertions of such a path. */
export const countSteps = (path) => [..."CSDI"].map((letter) => path.split(letter).length - 1);
