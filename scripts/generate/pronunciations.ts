// Packs CMUdict, which takes half a second to load as it is published.
import { writeFileSync } from "node:fs";
import { packLexicon } from "../../src/phonetics/english/packed-lexicon.js";
import { readCmudict } from "../cmudict.js";

writeFileSync(
  "src/phonetics/english/cmudict.generated.ts",
  `export const cmudict: string = ${JSON.stringify(packLexicon(readCmudict()))};\n`,
);
