// An integer programme: how often to take each choice, for the greatest worth within the capacities.
//
// Runs of words make the largest matching NP-hard, though real texts hardly ever are. So each independent part
// is solved by the simplex method on sparse rows, and by branch and bound if that leaves a fraction.

export interface Choice {
  readonly worth: number;
  /** What taking it once uses of each capacity. One with a negative use is of no worth, and only makes room. */
  readonly uses: Map<number, number>;
}

const TINY = 1e-7;
/** In entries of the tableau. It is a few seconds' work. */
const MOST_WORK = 2e8;
/** After so many branches, or pivots that gain nothing, the search turns to what is sure to end sooner. */
const PATIENCE = 50;

/** In choices. */
const LARGE = 100;

class TooHard extends Error {}

class Search {
  private work = 0;

  /** The best amounts if fractions were allowed. Every capacity is at least 0, so taking nothing is a start. */
  private relax(choices: Choice[], capacities: Map<number, number>): number[] {
    const rows = new Map<number, { entries: Map<number, number>; value: number; basic: number }>();
    const gains = choices.map(({ worth }) => worth);
    for (const [id, value] of capacities) {
      const slack = gains.push(0) - 1;
      rows.set(id, { entries: new Map([[slack, 1]]), value, basic: slack });
    }
    choices.forEach(({ uses }, c) => uses.forEach((use, id) => rows.get(id)?.entries.set(c, use)));
    const tableau = [...rows.values()];
    for (let stalls = 0; ;) {
      // The steepest column, or when stalled the first: Bland's rule cannot cycle.
      let column = -1;
      for (let c = 0, best = TINY; c < gains.length && (column < 0 || stalls < PATIENCE); c++)
        if (gains[c] > best) best = gains[(column = c)];
      if (column < 0) break;
      const touched = tableau.filter(({ entries }) => entries.has(column));
      let pivot = touched[0];
      let step = Infinity;
      for (const row of touched) {
        const entry = row.entries.get(column) as number;
        const room = row.value / entry;
        const isPreferred =
          stalls < PATIENCE ? row.entries.size < pivot.entries.size : row.basic < pivot.basic;
        if (entry > TINY && (room < step - TINY || (room < step + TINY && isPreferred)))
          [pivot, step] = [row, room];
      }
      stalls = step > TINY ? 0 : stalls + 1;
      this.work += tableau.length + 10 * touched.length * pivot.entries.size;
      if (this.work > MOST_WORK) throw new TooHard();
      const [scale, gain] = [pivot.entries.get(column) as number, gains[column]];
      pivot.value = step;
      pivot.basic = column;
      pivot.entries.forEach((entry, c) => {
        pivot.entries.set(c, entry / scale);
        gains[c] -= (gain * entry) / scale;
      });
      for (const row of touched) {
        if (row === pivot) continue;
        const factor = row.entries.get(column) as number;
        row.value -= factor * step;
        pivot.entries.forEach((entry, c) => {
          const left = (row.entries.get(c) ?? 0) - factor * entry;
          if (Math.abs(left) < TINY) row.entries.delete(c);
          else row.entries.set(c, left);
        });
      }
    }
    const amounts = choices.map(() => 0);
    for (const { basic, value } of tableau) if (basic < amounts.length) amounts[basic] = value;
    return amounts;
  }

  solve(choices: Choice[], capacities: readonly number[], unit: number): number[] {
    const rows = new Map(choices.flatMap(({ uses }) => [...uses.keys()].map((id) => [id, capacities[id]])));
    let best = { worth: -unit, amounts: [] as number[] };
    const branches = [{ choices, rows, least: choices.map(() => 0) }];
    for (let tried = 0, branch; (branch = branches.pop()); tried++) {
      const { least } = branch;
      const amounts = this.relax(branch.choices, branch.rows).map((amount, c) => amount + least[c]);
      const worth = amounts.reduce((sum, amount, c) => sum + amount * choices[c].worth, 0);
      const needed = tried < PATIENCE ? best.worth + 1 : (Math.floor(best.worth / unit) + 1) * unit;
      if (worth < needed - 0.01) continue;
      const c = amounts.findIndex(
        (amount, k) => !choices[k].worth && Math.abs(amount - Math.round(amount)) > 1e-5,
      );
      if (c < 0) {
        best = { worth: Math.round(worth), amounts: amounts.map(Math.round) };
        continue;
      }
      // Either no more than the whole part, by a capacity of its own; or at least one more, taken beforehand.
      const whole = Math.floor(amounts[c]) - least[c];
      const { uses } = branch.choices[c];
      const capped = branch.choices.with(c, { worth: 0, uses: new Map(uses).set(~c, 1) });
      branches.push({ choices: capped, rows: new Map(branch.rows).set(~c, whole), least });
      const left = new Map(
        [...branch.rows].map(([id, room]) => [id, room - (whole + 1) * (uses.get(id) ?? 0)]),
      );
      if ([...left.values()].every((room) => room >= 0))
        branches.push({ choices: branch.choices, rows: left, least: least.with(c, least[c] + whole + 1) });
    }
    return best.amounts;
  }
}

/**
 * A largest bipartite matching by augmenting paths, for choices that each use one capacity on either side. It
 * starts from the worthiest choices, and gives one up only for a greater total.
 */
function augment(choices: Choice[], capacities: readonly number[]): number[] {
  const amounts = choices.map(() => 0);
  const ends = choices.map(({ uses }) => [...uses.keys()]);
  const room = [...capacities];
  const touching: number[][] = [];
  for (const c of [...choices.keys()].sort((a, b) => choices[b].worth - choices[a].worth)) {
    amounts[c] = Math.min(...ends[c].map((id) => room[id]));
    for (const id of ends[c]) {
      room[id] -= amounts[c];
      (touching[id] ??= []).push(c);
    }
  }
  // Each capacity that the search reached, with the choice that led there. After a failure they stay dead ends.
  const reached = new Map<number, number>();
  for (const [start] of ends) {
    while (room[start] > 0 && !reached.has(start)) {
      const queue = [start];
      reached.set(start, -1);
      const found = ((): number | undefined => {
        for (const id of queue) {
          for (const c of touching[id]) {
            const isForward = ends[c][0] === id;
            const next = ends[c][+isForward];
            if (reached.has(next) || !(isForward || amounts[c] > 0)) continue;
            reached.set(next, c);
            queue.push(next);
            if (isForward && room[next] > 0) return next;
          }
        }
      })();
      if (found === undefined) break;
      room[start]--;
      room[found]--;
      for (let id = found; id !== start;) {
        const c = reached.get(id) as number;
        const isForward = ends[c][1] === id;
        amounts[c] += isForward ? 1 : -1;
        id = ends[c][+!isForward];
      }
      for (const id of queue) reached.delete(id);
    }
  }
  return amounts;
}

/** The indices of the choices, in groups that share no capacity. */
function independentParts(choices: Choice[], capacities: readonly number[]): Iterable<number[]> {
  const parents = capacities.map((_, id) => id);
  const rootOf = (id: number): number => {
    while (parents[id] !== id) id = parents[id] = parents[parents[id]];
    return id;
  };
  const firsts = choices.map(({ uses }) => {
    const [first] = uses.keys();
    for (const id of uses.keys()) parents[rootOf(id)] = rootOf(first);
    return first;
  });
  const parts: number[][] = [];
  firsts.forEach((id, c) => (parts[rootOf(id)] ??= []).push(c));
  return parts.filter(Boolean);
}

/**
 * The amount of each choice, or undefined if the search would take too long. Worths are whole, and the total is
 * the greatest in whole `unit`s: what is left over only breaks ties. The problem must be such that once the
 * choices of no worth are whole, so is the best for the others, as it is in a bipartite matching.
 */
export function pack(choices: Choice[], capacities: readonly number[], unit: number): number[] | undefined {
  const search = new Search();
  const amounts = choices.map(() => 0);
  try {
    for (const part of independentParts(choices, capacities)) {
      const own = part.map((c) => choices[c]);
      if (own.length === 1) {
        amounts[part[0]] = Math.min(...Array.from(own[0].uses.keys(), (id) => capacities[id]));
        continue;
      }
      // The simplex method is slower, but also breaks ties at their best.
      const solved =
        own.length > LARGE && own.every(({ worth }) => worth > 0)
          ? augment(own, capacities)
          : search.solve(own, capacities, unit);
      solved.forEach((amount, k) => (amounts[part[k]] = amount));
    }
  } catch (error) {
    if (error instanceof TooHard) return undefined;
    throw error;
  }
  return amounts;
}
