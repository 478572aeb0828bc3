// Which of the columns that make the groups goes along a chart's axis, and where each of its values stands.
import { sortByLabels } from "../stats/labels.js";

export interface Level {
  label: string;
  position: number;
  /** Whether a line may run through it. A word among numbers, such as "quiet", stands apart. */
  isJoined: boolean;
}

export interface Axis {
  /** An index into the columns. */
  column: number;
  isNumeric: boolean;
  /** In the order of their positions. */
  levels: Level[];
}

const QUANTITY = /^([-−–+]?(?:\d+(?:[.,]\d+)?|\.\d+)(?:e[-+]?\d+)?)\s*(\D{0,6})$/i;
/** Such columns hold numbers that are only names. */
const NAMING =
  /(?:^|[^a-z])(?:id|listener|subj|subject|participant|speaker|talker|item|list)s?(?:id)?(?:$|[^a-z])/i;
const MOST_WORDS = 2;

/** The levels of a column whose labels are numbers in one unit, such as "−5 dB", but for a word or two. */
function numericLevels(labels: string[]): Level[] | undefined {
  const units = new Set<string>();
  const words: string[] = [];
  const levels: Level[] = [];
  for (const label of labels) {
    const [, number, unit] = QUANTITY.exec(label.trim()) ?? [];
    const position = Number(number?.replace(/[−–]/, "-").replace(",", "."));
    if (Number.isFinite(position)) levels.push({ label, position, isJoined: true });
    else words.push(label);
    if (unit) units.add(unit.toLowerCase());
  }
  if (units.size > 1 || levels.length < 2 || words.length > Math.min(MOST_WORDS, levels.length - 1))
    return undefined;
  levels.sort((a, b) => a.position - b.position);
  const [first, last] = [levels[0].position, levels[levels.length - 1].position];
  const step = (last - first) / Math.min(levels.length - 1, 5) || 1;
  return [
    ...levels,
    ...words.map((label, k) => ({ label, position: last + (k + 1) * step, isJoined: false })),
  ];
}

/** An axis for each column, with the likeliest first: quantities in their order, then the column with most values. */
export function axesOf(by: readonly string[], groups: readonly string[][]): Axis[] {
  const axes = by.map((name, column): Axis => {
    const labels = sortByLabels(new Set(groups.map((cells) => cells[column])), (label) => [label]);
    const numeric = NAMING.test(name) ? undefined : numericLevels(labels);
    const levels = numeric ?? labels.map((label, position) => ({ label, position, isJoined: true }));
    return { column, isNumeric: numeric !== undefined, levels };
  });
  const weight = ({ isNumeric, levels }: Axis): number =>
    isNumeric ? Number.MAX_SAFE_INTEGER : levels.length;
  return axes.sort((a, b) => weight(b) - weight(a));
}
