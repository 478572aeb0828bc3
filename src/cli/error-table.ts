// Writes the table of `--errors` while the scored table is written, so that neither is held in memory.
import { PassThrough } from "node:stream";
import { streamedTableBytes } from "../formats/named-output.js";
import type { RowSink } from "../run/job.js";
import { writeFile } from "./output.js";

/** `work` gives the rows. If either it or the writing fails, both stop, and an old file stays whole. */
export async function withErrorTable(
  path: string,
  header: string[],
  work: (add: RowSink) => Promise<void>,
): Promise<void> {
  const rows = new PassThrough({ objectMode: true, highWaterMark: 2 }).on("error", () => {});
  const written = writeFile(path, streamedTableBytes(path, header, rows));
  const settled = written.catch(() => {});
  try {
    await work((some) =>
      Promise.race([written, new Promise<void>((done) => rows.write(some, () => done()))]),
    );
  } catch (error) {
    rows.destroy(error as Error);
    await settled;
    throw error;
  }
  rows.end();
  await written;
}
