// Every format has a line here.

export { csv, tsv } from "./tables/delimited/index.js";
export { json, jsonl } from "./tables/json/index.js";
export { xlsx } from "./tables/xlsx/index.js";
export { srt, vtt } from "./transcripts/subtitles.js";
export { trn } from "./transcripts/trn.js";
export { kaldi } from "./transcripts/kaldi.js";
export { sentences, wholeDocument } from "./transcripts/plain.js";
