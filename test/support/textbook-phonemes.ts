// Judges, written for plainness. A side is a list of { id, word }; costs are { sub, del, ins } over ids.

const skipped = (side, from, to, cost) => side.slice(from, to).reduce((sum, { id }) => sum + cost(id), 0);
const before = (x, y) => x[0] < y[0] || (x[0] === y[0] && x[1] < y[1]);

/** Picone's recurrence: a paired cell is reached from any earlier one. Returns [cost, violations]. */
export function allPredecessors(a, b, { sub, del, ins }) {
  const paired = [{ i: -1, j: -1, best: [0, 0] }];
  const reach = (i, j, isPair) =>
    paired
      .filter((from) => from.i < i && from.j < j)
      .map((from) => [
        from.best[0] + skipped(a, from.i + 1, i, del) + skipped(b, from.j + 1, j, ins),
        from.best[1] +
          Number(isPair && from.i >= 0 && (a[from.i].word === a[i].word) !== (b[from.j].word === b[j].word)),
      ])
      .reduce((x, y) => (before(y, x) ? y : x));
  for (let i = 0; i < a.length; i++) {
    for (let j = 0; j < b.length; j++) {
      const [cost, violations] = reach(i, j, true);
      paired.push({ i, j, best: [cost + sub(a[i].id, b[j].id), violations] });
    }
  }
  return reach(a.length, b.length, false);
}

/** Four states in every cell of the whole matrix. The path has the kernels' codes. */
export function fourStates(a, b, { sub, del, ins }) {
  const ends = (side, k) => Number(side[k].word !== side[k + 1]?.word);
  const cells = Array.from({ length: a.length + 1 }, () => Array.from({ length: b.length + 1 }, () => []));
  cells[0][0][0] = { best: [0, 0] };
  for (let i = 0; i <= a.length; i++) {
    for (let j = 0; j <= b.length; j++) {
      const arrive = (from, code, cost, next) =>
        from.forEach((previous, state) => {
          const violation = Number(code < 2 && (state === 1 || state === 2));
          const best = [previous.best[0] + cost, previous.best[1] + violation];
          const held = cells[i][j][next(state)];
          if (!held || before(best, held.best)) cells[i][j][next(state)] = { best, code, previous };
        });
      if (i && j) {
        const [x, y] = [a[i - 1].id, b[j - 1].id];
        arrive(
          cells[i - 1][j - 1],
          Number(x !== y),
          sub(x, y),
          () => 3 - ends(a, i - 1) - 2 * ends(b, j - 1),
        );
      }
      if (i) arrive(cells[i - 1][j], 2, del(a[i - 1].id), (state) => state & ~ends(a, i - 1));
      if (j) arrive(cells[i][j - 1], 3, ins(b[j - 1].id), (state) => state & ~(2 * ends(b, j - 1)));
    }
  }
  const [end] = cells[a.length][b.length];
  const path = [];
  for (let node = end; node.previous; node = node.previous) path.unshift(node.code);
  return { cost: end.best[0], path };
}

/** What a path costs, and its violations as they are defined. */
export function measure(a, b, path, { sub, del, ins }) {
  let [i, j, cost, violations] = [0, 0, 0, 0];
  let last;
  for (const code of path) {
    if (code === 2) cost += del(a[i++].id);
    else if (code === 3) cost += ins(b[j++].id);
    else {
      const pair = [a[i++], b[j++]];
      cost += sub(pair[0].id, pair[1].id);
      if (last && (last[0].word === pair[0].word) !== (last[1].word === pair[1].word)) violations++;
      last = pair;
    }
  }
  return [cost, violations];
}
