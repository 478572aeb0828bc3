import { InputError } from "../../base/errors.js";
import { isRecord } from "../../base/option.js";
import { quoted } from "../../base/wording.js";
import { countLineEnds } from "../bytes/lines.js";
import type { OpenFile } from "../bytes/open-file.js";
import { memberSpans } from "../tables/json/spans.js";
import { NoText, parseJson, stepsOf, textAt } from "../tables/json/values.js";
import { type Batch, BatchBuilder } from "../tables/rows.js";
import { wholeJson } from "./json-start.js";
import type { TranscriptOptions } from "./transcript.js";

/** The members are taken as they are written, since parsing would sort ids that are numbers, and hide repeated ones. */
export async function* mapBatches(file: OpenFile, { path }: TranscriptOptions): AsyncGenerator<Batch> {
  const { name } = file.source;
  const [text, whole] = await wholeJson(file, parseJson);
  if (!isRecord(whole))
    throw new InputError(name, undefined, 'this must be an object, such as {"utt1": "…"}.');
  const builder = new BatchBuilder();
  let [line, counted] = [1, 0];
  for (const { key, at, value } of memberSpans(text)) {
    line += countLineEnds(text.slice(counted, at));
    counted = at;
    let said: string;
    try {
      said = textAt(parseJson(value), path === undefined ? [] : stepsOf(path), "");
    } catch (error) {
      throw error instanceof NoText
        ? new InputError(name, line, `in this JSON, ${quoted(key)} ${error.message}.`)
        : error;
    }
    if (builder.add([key, said], line)) yield builder.take();
  }
  yield builder.take();
}
