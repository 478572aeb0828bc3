// A live input is cut where a file would be, and also wherever its writer pauses. The pieces that end at a pause are
// marked, so that a reader can answer their rows at once and still find the cuts that the file would have.
import { joinBytes } from "../../base/bytes.js";

const LINE_FEED = 0x0a;
/** So long without a byte is a pause. */
const IDLE_MILLISECONDS = 2;
/** Columns are chosen at the first pause, so a writer with much to say has this long to fill a whole piece. */
const OPENING_MILLISECONDS = 25;

const marked = new WeakSet<Uint8Array>();

export const endsAtPause = (piece: Uint8Array): boolean => marked.has(piece);

export function atPause(piece: Uint8Array): Uint8Array {
  marked.add(piece);
  return piece;
}

function settlesWithin(promise: Promise<unknown>, milliseconds: number): Promise<boolean> {
  return new Promise((resolve) => {
    const timer = setTimeout(resolve, milliseconds, false);
    const settle = (): void => {
      clearTimeout(timer);
      resolve(true);
    };
    promise.then(settle, settle);
  });
}

/** Adds an empty, marked part wherever the writer has ended a line and then waits. */
export async function* withPauses(
  parts: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
): AsyncGenerator<Uint8Array> {
  const rest = (async function* () {
    yield* parts;
  })();
  let openingEnd: number | undefined;
  let hasLineEnd = false;
  try {
    for (let next = rest.next(), read; !(read = await next).done;) {
      const part = read.value;
      openingEnd ??= performance.now() + OPENING_MILLISECONDS;
      // In UTF-16 a zero follows the line feed, and may come by itself.
      hasLineEnd ||= part.includes(LINE_FEED) || part[0] === 0;
      yield part;
      next = rest.next();
      const patience = Math.max(IDLE_MILLISECONDS, openingEnd - performance.now());
      if (!hasLineEnd || (await settlesWithin(next, patience))) continue;
      hasLineEnd = false;
      yield atPause(new Uint8Array(0));
    }
  } finally {
    // To await this would be to wait for the writer.
    rest.return().catch(() => undefined);
  }
}

/** The pieces as they would be if the writer never paused. */
export async function* withoutPauses(pieces: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  let held: Uint8Array[] = [];
  for await (const piece of pieces) {
    held.push(piece);
    if (endsAtPause(piece)) continue;
    const whole = joinBytes(held);
    held = [];
    if (whole.length > 0) yield whole;
  }
}
