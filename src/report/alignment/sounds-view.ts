// Words in step with their phonemes, as in figures 2 and 3 of Picone, Goudie-Marshall, Doddington and Fisher (1986).
import type { Step } from "../../metrics/steps.js";
import type { AlignedColumn, Alignment, Sound } from "./model.js";

/** Words can overlap each other without end. A column this long is cut at the next word, so that it can wrap. */
const LONG = 10;
const CONTINUED = "…";

/** For each step, whether the side's next phoneme from there on starts a word, or there is none. */
function wordStarts(steps: Step[], side: "reference" | "hypothesis"): boolean[] {
  const starts = Array<boolean>(steps.length).fill(true);
  let [last, from] = [-1, 0];
  for (const [at, { [side]: token }] of steps.entries()) {
    if (!token) continue;
    starts.fill(token.start !== last, from, at + 1);
    [last, from] = [token.start, at + 1];
  }
  return starts;
}

function columnOf(steps: Step[], sounds: Sound[]): AlignedColumn {
  const [said, heard] = (["saidWord", "heardWord"] as const).map(
    (side) => sounds.flatMap((sound) => sound[side] ?? []).join(" ") || null,
  );
  const soundsRight = sounds.every(({ type }) => type === "hit");
  const wordsRight = steps.every(({ words }) => (words?.type ?? "hit") === "hit");
  const note = steps.find((step) => step.class)?.class;
  const type = said === null ? "insertion" : heard === null ? "deletion" : "substitution";
  return {
    said,
    heard,
    type: soundsRight && wordsRight ? "hit" : type,
    ...(soundsRight && !wordsRight && { isFree: true }),
    ...(note && { note }),
    sounds,
  };
}

export function soundsView(steps: Step[]): Alignment {
  const [saidStarts, heardStarts] = [wordStarts(steps, "reference"), wordStarts(steps, "hypothesis")];
  const columns: AlignedColumn[] = [];
  let sounds: Sound[] = [];
  let [hasSaid, hasHeard] = [false, false];
  for (const [at, { type, reference, hypothesis }] of steps.entries()) {
    const opens = [reference && saidStarts[at], hypothesis && heardStarts[at]];
    const isBoundary = (saidStarts[at] && heardStarts[at]) || (sounds.length >= LONG && opens.some(Boolean));
    if (isBoundary && at > 0) {
      columns.push(columnOf(steps.slice(at - sounds.length, at), sounds));
      [sounds, hasSaid, hasHeard] = [[], false, false];
    }
    const sound: Sound = { said: reference?.value ?? null, heard: hypothesis?.value ?? null, type };
    if (reference && (opens[0] || !hasSaid)) sound.saidWord = opens[0] ? reference.text : CONTINUED;
    if (hypothesis && (opens[1] || !hasHeard)) sound.heardWord = opens[1] ? hypothesis.text : CONTINUED;
    hasSaid ||= reference !== null;
    hasHeard ||= hypothesis !== null;
    sounds.push(sound);
  }
  if (sounds.length > 0) columns.push(columnOf(steps.slice(-sounds.length), sounds));
  return { unit: "phonemes", columns };
}
