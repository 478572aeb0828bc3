import { InputError } from "../../../base/errors.js";
import { counted, quoted, someOf } from "../../../base/wording.js";
import { countLineEnds } from "../../bytes/lines.js";
import { type OpenFile, wholeText } from "../../bytes/open-file.js";
import { SEGMENTS_LIMIT } from "../segment.js";
import type { Segment, TranscriptOptions } from "../transcript.js";

interface Tier {
  name: string;
  segments: Segment[];
}

/** What forced aligners write in the intervals between words. */
const SILENCE = /^(?:sil|sp|<sil>|<eps>|<p:>)$/;

/** Both forms are the same strings, numbers and flags. All else, such as `xmin =` and `item [1]:`, is comment. */
class Values {
  line = 1;
  private counted = 0;
  private readonly pattern =
    /"[^"]*(?:""[^"]*)*"|![^\r\n]*|\[[^\]\r\n]*\]|<\w+>|(?<![\w.])[-+]?\.?\d[\d.]*(?:e[-+]?\d+)?/gi;

  constructor(
    private readonly file: string,
    private readonly text: string,
  ) {}

  next(): string | undefined {
    for (let found; (found = this.pattern.exec(this.text));) {
      if ("![".includes(found[0][0])) continue;
      this.line += countLineEnds(this.text.slice(this.counted, found.index));
      this.counted = found.index;
      return found[0];
    }
    return undefined;
  }

  string(): string {
    const value = this.next();
    if (value?.[0] !== '"') throw this.fault("a text in quotes");
    return value.slice(1, -1).replaceAll('""', '"');
  }

  number(): number {
    const value = Number(this.next());
    if (Number.isNaN(value)) throw this.fault("a number");
    return value;
  }

  fault(expected: string): InputError {
    const reason = `this TextGrid is damaged or cut short: ${expected} should come here. Save it from Praat as a text file.`;
    return new InputError(this.file, this.line, reason);
  }
}

function readTier(values: Values): Tier {
  const [kind, name] = [values.string(), values.string()];
  const [, , count] = [values.number(), values.number(), values.number()];
  const segments: Segment[] = [];
  for (let i = 0; i < count; i++) {
    const start = values.number();
    const end = kind === "IntervalTier" ? values.number() : start;
    const text = values
      .string()
      .replace(/\s*[\r\n]\s*/g, " ")
      .trim();
    if (text !== "") segments.push({ text, line: values.line, start, end, speaker: name });
  }
  return { name, segments };
}

function readTiers(values: Values): Tier[] {
  if (!values.string().startsWith("ooTextFile") || values.string() !== "TextGrid")
    throw values.fault('"TextGrid"');
  values.number();
  values.number();
  const count = values.next() === "<absent>" ? 0 : values.number();
  const tiers: Tier[] = [];
  while (tiers.length < count) tiers.push(readTier(values));
  // A count that is too low would lose the rest.
  if (values.next() !== undefined) throw values.fault("the end");
  return tiers;
}

function chosenTiers(file: string, tiers: Tier[], wanted?: string): Tier[] {
  const list = (some: Tier[]): string =>
    someOf(
      some.map(({ name }) => quoted(name)),
      40,
    );
  if (wanted === undefined) {
    const used = tiers.filter(({ segments }) => segments.length > 0);
    if (used.length <= 1) return used;
    throw new InputError(
      file,
      undefined,
      `this TextGrid has the tiers ${list(used)}. Name the one to score with --tier NAME.`,
    );
  }
  const names = tiers.some(({ name }) => name === wanted)
    ? [wanted]
    : wanted.split(",").map((name) => name.trim());
  const chosen = tiers.filter(({ name }) => names.includes(name.trim()) || name === wanted);
  if (chosen.length > 0) return chosen;
  throw new InputError(
    file,
    undefined,
    `there is no tier ${quoted(wanted)}. The tiers are ${list(tiers)}; --tier takes several, with commas between them.`,
  );
}

/** Several tiers are taken for speakers, and merged by time. */
export async function gridSegments(file: OpenFile, { tier, notify }: TranscriptOptions): Promise<Segment[]> {
  const { name } = file.source;
  const tiers = chosenTiers(name, readTiers(new Values(name, await wholeText(file, SEGMENTS_LIMIT))), tier);
  if (tiers.length > 1)
    notify?.(`${name}: the tiers ${someOf(tiers.map((each) => quoted(each.name)))} were merged by time.`);
  const all = tiers.flatMap(({ segments }) => segments).sort((a, b) => Number(a.start) - Number(b.start));
  const said = all.filter(({ text }) => !SILENCE.test(text));
  if (said.length < all.length)
    notify?.(
      `${name}: left out ${counted(all.length - said.length, "interval")} of silence, such as "sil" or "sp".`,
    );
  return said;
}
