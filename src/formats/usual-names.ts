// The names by which columns are found without help.

/** By the option that names the column otherwise. */
export const USUAL_NAMES: Record<"reference" | "hypothesis" | "id", readonly string[]> = {
  reference: ["target", "reference", "ref", "stimulus", "prompt", "sentence"],
  hypothesis: ["response", "hypothesis", "hyp", "transcription"],
  id: ["id", "utt", "uttid", "utt_id", "utterance_id"],
};

/** The only text of a file, or the reference beside a prediction. */
export const TEXT_NAMES = ["text", "transcript"];
/** A recogniser's output, in manifests and data sets. They count where no column has a usual name. */
export const PREDICTION_NAMES = ["pred_text", "prediction"];
/** What stands for the id in NeMo's manifests. */
export const AUDIO_NAME = "audio_filepath";

export const ALL_NAMES = [
  ...Object.values(USUAL_NAMES).flat(),
  ...TEXT_NAMES,
  ...PREDICTION_NAMES,
  AUDIO_NAME,
];
