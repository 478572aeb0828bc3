import writeWorkbook from "write-excel-file/universal";
import { openInput } from "../../src/io/input.js";
import { Job } from "../../src/io/job.js";
import { Engine } from "../../src/metrics/engine.js";

export const sourcesOf = (files) =>
  Object.entries(files).map(([name, content]) => {
    const bytes = Buffer.from(content);
    return { name, size: bytes.length, read: () => [bytes] };
  });

/** Scores files, given by name, as the command and the page do. */
export async function scored(files, { engine = new Engine({ metrics: ["wer"] }), ...rest } = {}) {
  const notices = [];
  const options = { ...rest, notify: (notice) => notices.push(notice) };
  const table = await openInput(Array.isArray(files) ? files : sourcesOf(files), options);
  const job = await Job.plan(table, engine, options);
  const parts = [];
  for await (const part of job.output()) parts.push(part);
  const bytes = Buffer.concat(parts);
  return { bytes, text: bytes.toString(), notices: notices.join("\n"), summary: job.summary };
}

export const textOf = async (files, options) => (await scored(files, options)).text;

export const workbook = async (sheets) =>
  Buffer.from(
    await (
      await writeWorkbook(Object.entries(sheets).map(([sheet, data]) => ({ sheet, data }))).toBlob()
    ).arrayBuffer(),
  );

/** Text in an encoding with one byte a character. */
export function encoded(text, encoding) {
  const characters = new TextDecoder(encoding).decode(
    Uint8Array.from({ length: 256 }, (_, byte) => byte),
    { stream: true },
  );
  return Buffer.from([...text].map((character) => characters.indexOf(character)));
}
