// Tells text that is not speech, whatever format it came in.
import { quoted } from "../../base/wording.js";

export interface NotSpeech {
  /** Completes "this holds …". */
  what: string;
  advice: string;
  /** Whether speech could look like this too, so that a warning is more fitting than a refusal. */
  isDoubtful?: boolean;
}

interface Sign extends NotSpeech {
  /** The text that shows it, if the texts have it. */
  find(texts: string[]): string | undefined;
}

/** A finder of what at least `share` of the texts, and `least` of them, have. */
const inShare =
  (share: number, test: RegExp | ((text: string) => boolean), least = 1): Sign["find"] =>
  (texts) => {
    const found = texts.filter((text) => (test instanceof RegExp ? test.test(text) : test(text)));
    return found.length >= Math.max(least, share * texts.length) ? found[0] : undefined;
  };

const JSON_VALUE =
  /^[[({\s]*(?:\{\s*(["'])[^"']*\1\s*:|\[\s*(["']).*?\2\s*[,\]]|\(\s*(["']).*?\3\s*,\s*['"[\d])|^"[\w-]+": ?["[{\d]|^\[\d+(?:, ?\d+)+/;
/** A lone `<unk>` or `<noise>` is a transcriber's mark, and a span such as `<laugh> … </laugh>` is rare. */
const MARKUP = /<\/[a-z][\w:.-]*>|<[a-z][\w:.-]* [\w:-]+=["']|<\|[\w.]+\|>/i;
/** Python's objects and bytes as it prints them, a figure on each word, a terminal's colours, Markdown, and scorers' reports. */
const PRINTOUT =
  /\w\(\w+=|^b['"]|[a-z][<([|:/]\d*\.\d+\W? \w+[<([|:/]\d|\p{Cc}\[[\d;]*m|\*\*\w[^*]*\*\*|%WER| ; \S+ ; /u;
const EXACT_TIME =
  /\d:\d\d[.,]\d{2,3}\b(?!:)|\d\d:\d\d:\d\d[.,:;]\d|\d\.\d+s? ?--?> ?\d|\dms ?(?:--?>?|–) ?\d+ms|^[[(<{]\d+(?:\.\d+s?(?: ?[-,:–] ?|[\])>] )|\}\{\d)/;
const CLOCK =
  /^(?:[[(]?|[^\s:]+(?: [^\s:]+){0,2}(?: +[[(]| {2,}|\t| (?=[\d:]+$)))((?:\d\d?:)?\d\d?:\d\d)(?![\d:])|[[(]((?:\d\d?:)?\d\d?:\d\d)[\])]/;
const TWO_TIMES =
  /^(?:\S+\s+){0,3}?(\d+\.\d+)\s+(\d+\.\d+)\s+\S*[^\s\d.]|^(\d+)\s+(\d{4,})\s+[^\s\d]|[^\s\d]\s+\d+\.\d+\s+\d+\.\d+$/;
const LABEL = /^(?:[[<(*]?[^\s:]{1,30}(?: [^\s:]{1,20}){0,3}:(?:\s|$)|\[[^\]]*\d[^\]]*\]\s|[\w-]+=\S)/;
const ENDING = /\s(?:[[(][^\])]*\d\.\d+%?[\])]|[\w-]+[=:] ?-?[\d.]+|-?0\.\d{2,}|-\d+\.\d+(?:e[-+]?\d+)?)$/;
/** The lines that open and close a block, as in the protocol buffers that cloud services print. */
const BLOCK_EDGE = /^(?:[\w.]+:? ?\{|\},?)$/;
const SPEAKER =
  /\bSPEAKER_(?:\d|TURN)|^\[?speaker ?\w{1,2}\]?(?::|$)|^[[(<](?:speaker|spkr?|s)[ :_-]?[\d?]+[\])>]|^(?:speaker|spkr?)[_-]?\d+\s/i;
/** Beside other words. A text that is only a file's name has a warning of its own. */
const RECORDING = /\S\.(?:wav|flac|mp3|ogg|opus|m4a|sph)\s|\s\S+\.(?:wav|flac|mp3|ogg|opus|m4a|sph)$/i;

/** A transcript may speak of the time, but only stamps rise from line to line. */
function risingClock(texts: string[]): string | undefined {
  const stamped = texts.filter((text) => CLOCK.test(text));
  const times = stamped.map((text) => {
    const [, first, second] = CLOCK.exec(text) as RegExpExecArray;
    return (first ?? second).split(":").reduce((sum, part) => 60 * sum + Number(part), 0);
  });
  const isRising = times.every((time, i) => i === 0 || time >= times[i - 1]);
  // "10:30 suits me" and "11:15 does not" rise too, but a recording starts near zero.
  const isStamp =
    times[0] < 60 || (times.length >= 5 && stamped.length < texts.length) || /^[[(]/.test(stamped[0]);
  return times.length >= Math.max(1, texts.length / 5) && isRising && isStamp ? stamped[0] : undefined;
}

/** Whole numbers are times if each line has two, and they rise. */
function risingNumbers(texts: string[]): string | undefined {
  const starts = texts.map((text) => Number(/^(?:\S+\s+){0,3}?(\d+)\s+\d+\s+[^\s\d]/.exec(text)?.[1]));
  return texts.length >= 3 && starts.every((start, i) => start > (starts[i - 1] ?? -1))
    ? texts[0]
    : undefined;
}

/** A line that starts with a label such as `Anna:`, if so many do that they cannot be speech. */
export const labelled = (texts: string[]): string | undefined =>
  inShare(0.8, LABEL, 2)(texts) ?? inShare(0.4, LABEL, 8)(texts);

/** A cell that is a number, an id or a file's name. */
const FIELD = /^"?(?:-?[\d.]+|[\w./\\-]*(?:[a-z_][-.]?\d|_|\.(?:wav|mp3|flac))[\w./\\-]*)"?$/i;

function hasFields(text: string): boolean {
  // Indian scripts are often typed with a bar for a full stop.
  if (/\S *\t+ *\S/.test(text) || /[!-{] ?\| ?[^\s|]/.test(text)) return true;
  // Prose has a space after these, and a large number has digits on both sides.
  const cells = text
    .replace(/(?<![\w.-])\d+(?:(?:,\d{3})+(?!\d)|,\d+(?=[\s%]|[.!?]?$))/g, "0")
    .split(/[,;](?! )/);
  return cells.length > 1 && cells.some((cell) => FIELD.test(cell)) && /[^\d\s.,;-]/.test(text);
}

const SIGNS: Sign[] = [
  {
    what: "JSON or Python values",
    advice: "Give the path to the text, or write out the text alone",
    find: inShare(0.3, JSON_VALUE),
  },
  { what: "markup", advice: "Remove the tags", find: inShare(0.5, MARKUP) },
  {
    what: "a program's printout",
    advice: "Write out the words alone",
    find: (texts) => inShare(0.5, PRINTOUT)(texts) ?? inShare(0.2, BLOCK_EDGE, 2)(texts),
  },
  {
    what: "times",
    advice: "Remove them, or save it as SRT or WebVTT",
    find: (texts) =>
      inShare(0.25, EXACT_TIME)(texts) ??
      inShare(0.6, TWO_TIMES)(texts) ??
      risingClock(texts) ??
      risingNumbers(texts),
  },
  {
    what: "delimited fields",
    advice: "Add a header that names them, such as id and text, and save it as .csv or .tsv",
    find: inShare(0.8, hasFields),
  },
  {
    what: "pieces of words",
    advice: "Join them into words",
    find: inShare(0.3, /▁|\S@@ | ##\w| Ġ\w/),
    isDoubtful: true,
  },
  {
    what: "speakers' labels",
    advice: "Remove them",
    find: inShare(0.3, SPEAKER),
    isDoubtful: true,
  },
  {
    what: "a label at the start of its lines",
    advice: "Remove the labels",
    find: labelled,
    isDoubtful: true,
  },
  {
    what: "a figure at the end of its lines",
    advice: "Remove the figures",
    find: inShare(0.9, ENDING, 2),
    isDoubtful: true,
  },
  {
    what: "a figure at the start of its lines",
    advice: "Remove the figures",
    find: inShare(0.9, /^-?\d+\.\d+\s+[^\s\d]/, 3),
    isDoubtful: true,
  },
  {
    what: "the names of recordings",
    advice: "Keep only an id and the words on each line",
    find: inShare(0.8, RECORDING, 2),
    isDoubtful: true,
  },
  {
    what: "a decoder's marks",
    advice: "Remove them",
    // Tags for the language and the task, or a lexicon's numbers for pronunciations.
    find: (texts) =>
      inShare(0.8, /^(?:<[\w:-]+>){2}/, 2)(texts) ??
      inShare(0.3, /(?:^| )[a-z']+\([2-9]\)(?: |$)/i, 2)(texts),
    isDoubtful: true,
  },
];

/** Only so much of a text is looked at, which also bounds the time that a pattern can take. */
const LONGEST = 600;

/** What these lines or cells hold, if it is not speech. `what` ends with an example. */
export function notSpeech(all: readonly string[]): NotSpeech | undefined {
  const texts = all.map((text) => text.slice(0, LONGEST).trim()).filter(Boolean);
  // Every sign needs one of these, and most speech has none.
  if (!texts.some((text) => /[\d<[{(|\t:=▁@#Ġ_*;]|^b["']|\.\w/.test(text))) return undefined;
  for (const { find, ...sign } of SIGNS) {
    const example = find(texts);
    if (example !== undefined) return { ...sign, what: `${sign.what}, such as ${quoted(example)}` };
  }
  return undefined;
}
