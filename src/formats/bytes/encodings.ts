// Tells encodings apart. General detectors know no Mac Roman, and need far more than a table's few accents.
import { startsWith } from "./source.js";

/** From a byte-order mark, or else from the zero bytes that UTF-16 gives every Latin letter. */
export function markedEncoding(start: Uint8Array): string | undefined {
  if (startsWith(start, 0xef, 0xbb, 0xbf)) return "utf-8";
  if (startsWith(start, 0xff, 0xfe)) return "utf-16le";
  if (startsWith(start, 0xfe, 0xff)) return "utf-16be";
  const sample = start.subarray(0, 64);
  const zeros = [0, 0];
  sample.forEach((byte, i) => (zeros[i & 1] += Number(byte === 0)));
  if (Math.abs(zeros[0] - zeros[1]) <= Math.max(1, sample.length / 4)) return undefined;
  return zeros[1] > zeros[0] ? "utf-16le" : "utf-16be";
}

/** How natural a character outside ASCII is where it stands. The first pattern that fits counts. */
const EVIDENCE: [RegExp, number][] = [
  [/(?<=[a-z])’(?:[stdm]|ll|re|ve)\b|ón\b|(?<=\b(?:[cjlmnt]|qu))’[aeiouh]/iy, 3],
  [/(?<=\p{Ll})\p{Lu}|\p{Ll}\p{Lu}\p{Ll}/uy, -2],
  [/(?<=\p{L})[àáâãäåæçèéêíïñóôöøúüßœ]|[àáâäåæçéêíñóôöøúüœ]\p{L}|[àèé]/uy, 2],
  [/€\p{Ll}|(?<!\p{L})…\p{Ll}/uy, 0],
  [/[’–—…\u00a0]|(?<!\p{L})[‘“„«¿¡€£]|(?<!\p{L})[°µ±×²§]|[“”»](?!\p{L})/uy, 2],
  [/[ìîòùûëõýðþšžÀÁÂÄÅÆÇÈÉÊÍÑÓÔÖØÚÜŒ´·•©®™ºª½]/y, 1],
];
const UNNATURAL = -2;

function naturalness(text: string): number {
  let total = 0;
  for (const { index } of text.matchAll(/[^\0-\x7f]/g)) {
    const fitting = EVIDENCE.find(([pattern]) => {
      pattern.lastIndex = index;
      return pattern.test(text);
    });
    total += fitting?.[1] ?? UNNATURAL;
  }
  return total;
}

const lengthOf = (text: string, pattern: RegExp): number => text.match(pattern)?.join("").length ?? 0;

/** For bytes that are not UTF-8: Windows-1252 or Mac Roman, if either gives likely text. */
export function guessWestern(bytes: Uint8Array): string | undefined {
  const lenient = new TextDecoder().decode(bytes);
  const isDamagedUtf8 = lengthOf(lenient, /[^\0-\x7f\ufffd]/g) >= lengthOf(lenient, /\ufffd/g);
  // Without `stream`, some versions of Node decode Windows-1252 as Latin-1.
  const [windows, mac] = ["windows-1252", "macintosh"].map((name) =>
    new TextDecoder(name).decode(bytes, { stream: true }),
  );
  const isOtherScript = 2 * lengthOf(windows, /[^\0-\x7f]{4,}/g) > lengthOf(windows, /[^\0-\x7f]/g);
  const hasMacLineEnds = mac.includes("\r") && !mac.includes("\n");
  const [forWindows, forMac] = [naturalness(windows), naturalness(mac) + (hasMacLineEnds ? 0.5 : 0)];
  if (isDamagedUtf8 || isOtherScript || Math.max(forWindows, forMac) < 0) return undefined;
  return forMac > forWindows ? "macintosh" : "windows-1252";
}

/** For later bytes of a file whose encoding was guessed: the text before they turn to UTF-8, if they do. */
export function beforeUtf8(bytes: Uint8Array): string | undefined {
  // Only accents and typographic marks count. Their UTF-8 reads as Ã or â and a symbol, which no text has.
  if (!bytes.includes(0xc3) && !bytes.includes(0xe2)) return undefined;
  const lenient = new TextDecoder().decode(bytes);
  const telling = /[\u00c0-\u00ff\u2010-\u2026]/g;
  return lengthOf(lenient, telling) > lengthOf(lenient, /\ufffd/g) ? lenient.split(telling, 1)[0] : undefined;
}
