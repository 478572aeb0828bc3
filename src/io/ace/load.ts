import type { ModelData } from "../../metrics/ace/model.js";
import { indexNgrams } from "../../metrics/ace/ngrams.js";
import { fingerprint } from "../../text/fingerprint.js";
import type { Source } from "../bytes.js";
import type { Notify } from "../errors.js";
import { readStream } from "./byte-stream.js";
import { englishModel } from "./locations.js";
import { type Part, decodeNgrams, decodeVectors, encodeVectors, readParts } from "./model-file.js";
import { readVectors } from "./vector-files.js";

/** The vectors of a GloVe or word2vec file, or else the English model's, as a model file holds them. */
export async function loadVectors(vectors: Source | undefined, notify?: Notify): Promise<Part> {
  if (!vectors) return (await readStream(englishModel(), readParts))[1];
  const bytes = encodeVectors(await readStream(vectors, (name, stream) => readVectors(name, stream, notify)));
  return { bytes, fingerprint: fingerprint(bytes) };
}

export async function loadModel(
  model = englishModel(),
  ownVectors?: Source,
  notify?: Notify,
): Promise<ModelData> {
  const [ngrams, modelVectors] = await readStream(model, readParts);
  const vectors = ownVectors ? await loadVectors(ownVectors, notify) : modelVectors;
  return {
    signature: `ngrams=${ngrams.fingerprint} vectors=${vectors.fingerprint}`,
    ngrams: indexNgrams(decodeNgrams(ngrams.bytes)),
    vectors: decodeVectors(vectors.bytes),
  };
}
