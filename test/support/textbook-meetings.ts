// Meetings by brute force: every assignment is tried, on full matrices.
import fc from "fast-check";

/** Times are in 1/840 of a tenth of a second, so that they are whole for words of up to 8 letters a segment, halves included. */
const TICKS = 1680;

function timedWords(segments, side, collar) {
  return segments.flatMap(({ start, end, words }) => {
    const list = words.split(" ").filter(Boolean);
    const letters = list.join("").length;
    let before = 0;
    return list.map((word) => {
      const [from, to] = [before, (before += word.length)].map(
        (at) => TICKS * Math.round(10 * start) + (TICKS * Math.round(10 * (end - start)) * at) / letters,
      );
      if (collar === undefined) return { word, from: -Infinity, to: Infinity };
      const [middle, reach] = [(from + to) / 2, TICKS * Math.round(10 * collar)];
      return side === "said" ? { word, from, to } : { word, from: middle - reach, to: middle + reach };
    });
  });
}

/** Hits, substitutions, deletions and insertions, by Kaldi's rule. */
function edits(saidSegments, heardSegments, collar) {
  const [a, b] = [timedWords(saidSegments, "said", collar), timedWords(heardSegments, "heard", collar)];
  const pair = (x, y) => (x.from < y.to && y.from < x.to ? Number(x.word !== y.word) : Infinity);
  const cost = Array.from({ length: a.length + 1 }, (_, i) =>
    Array.from({ length: b.length + 1 }, (_, j) => i + j),
  );
  for (let i = 1; i <= a.length; i++)
    for (let j = 1; j <= b.length; j++)
      cost[i][j] = Math.min(
        cost[i][j - 1] + 1,
        cost[i - 1][j] + 1,
        cost[i - 1][j - 1] + pair(a[i - 1], b[j - 1]),
      );
  const counts = [0, 0, 0, 0];
  for (let [i, j] = [a.length, b.length]; i + j > 0;) {
    if (j > 0 && cost[i][j] === cost[i][j - 1] + 1) [j, counts[3]] = [j - 1, counts[3] + 1];
    else if (i > 0 && cost[i][j] === cost[i - 1][j] + 1) [i, counts[2]] = [i - 1, counts[2] + 1];
    else counts[pair(a[--i], b[--j])]++;
  }
  return counts;
}

export const errorsIn = ([, ...errors]) => errors.reduce((a, b) => a + b);
const inOrder = (segments) => segments.toSorted((a, b) => a.start - b.start);
const speakersOf = (segments) => [...new Set(segments.map(({ speaker }) => speaker))];

/** The counts when each segment of the reference goes to the stream that `streamOf` names, or to none. */
export function editsGiven(reference, hypothesis, streamOf, collar) {
  const streams = [...speakersOf(hypothesis), null];
  const each = streams.map((stream) =>
    edits(
      inOrder(reference.filter((segment, i) => streamOf(segment, i) === stream)),
      inOrder(hypothesis.filter(({ speaker }) => speaker === stream)),
      collar,
    ),
  );
  return [0, 1, 2, 3].map((kind) => each.reduce((sum, counts) => sum + counts[kind], 0));
}

const tuples = (items, length) =>
  length === 0 ? [[]] : tuples(items, length - 1).flatMap((rest) => items.map((item) => [item, ...rest]));

export function fewestErrors(reference, hypothesis, chooses, collar) {
  const [speakers, streams] = [speakersOf(reference), speakersOf(hypothesis)];
  const isOneToOne = (choice) =>
    streams.every((stream) => choice.indexOf(stream) === choice.lastIndexOf(stream));
  const ways =
    chooses === "speakers"
      ? tuples([...streams, null], speakers.length)
          .filter(isOneToOne)
          .map((choice) => (segment) => choice[speakers.indexOf(segment.speaker)])
      : tuples(streams.length ? streams : [null], reference.length).map((choice) => (_, i) => choice[i]);
  return Math.min(...ways.map((streamOf) => errorsIn(editsGiven(reference, hypothesis, streamOf, collar))));
}

export const segments = (speakers, maxLength) =>
  fc.array(
    fc
      .tuple(
        fc.constantFrom(...speakers),
        fc.nat(60),
        fc.constantFrom(0, 3, 10, 12, 40),
        fc.array(fc.constantFrom("a", "b", "c", "ab"), { maxLength: 4 }),
      )
      .map(([speaker, start, length, words]) => ({
        speaker,
        start: start / 10,
        end: (start + length) / 10,
        words: words.join(" "),
      })),
    { maxLength, size: "max" },
  );
