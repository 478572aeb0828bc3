// Times one call of a plain function on a pair, beside the packages that people call that way.
//
//   npm run bench:calls -- [FILE...]
import { distance } from "fastest-levenshtein";
import * as fuzzball from "fuzzball";
import { chooseCorpora } from "./corpora.js";
import { library, time } from "./timing.js";

type Plain = (reference: string, hypothesis: string) => number;

const CONTESTS: [string, Plain, Plain][] = [
  ["levenshtein against fastest-levenshtein", library.levenshtein, distance],
  ["tokenSortRatio against fuzzball", library.tokenSortRatio, (a, b) => fuzzball.token_sort_ratio(a, b)],
];

for (const corpus of chooseCorpora(process.argv.slice(2))) {
  for (const [name, ...contenders] of CONTESTS) {
    const [ours, theirs] = time(
      corpus,
      contenders.map(
        (score) => () => corpus.references.map((reference, i) => score(reference, corpus.hypotheses[i])),
      ),
    );
    console.log(
      `${corpus.name}: ${name}: ${ours.toFixed(0)} and ${theirs.toFixed(0)} ns, ${(theirs / ours).toFixed(2)} ×`,
    );
  }
}
