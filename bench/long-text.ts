// Times `extended_wer` on one trial of nearly 2,000,000 characters, made by joining the rows of a corpus.
//
//   npx tsx bench/long-text.ts [FILE]
import { chooseCorpora } from "./corpora.js";
import { buildIn } from "./timing.js";

const LIMIT = 2_000_000;

const { library, language } = await buildIn("dist");
const [{ name, references, hypotheses }] = chooseCorpora(process.argv.slice(2));
let [said, heard] = ["", ""];
for (let row = 0; ; row = (row + 1) % references.length) {
  if (said.length + references[row].length >= LIMIT || heard.length + hypotheses[row].length >= LIMIT) break;
  said += `${references[row]} `;
  heard += `${hypotheses[row]} `;
}
const start = performance.now();
const { extended_wer: rate } = library
  .createScorer({ metrics: ["extended_wer"], language })
  .score(said, heard);
const seconds = ((performance.now() - start) / 1000).toFixed(1);
const megabytes = process.resourceUsage().maxRSS >> 10;
console.log(`${name}, ${said.length} characters: ${rate} in ${seconds} s, with at most ${megabytes} MB`);
