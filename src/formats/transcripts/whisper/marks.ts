/** The key of the segments in Whisper and WhisperX, in whisper.cpp, and in Hugging Face's pipeline. */
export const SEGMENT_LISTS = ["segments", "transcription", "chunks"];

/** `[00:01.000 --> 00:02.500]`, or faster-whisper's `[1.00s -> 2.50s]`. */
export const TIMES = /^\[\s*(\d[\d:.,]*)s?\s*--?>\s*(\d[\d:.,]*)s?\s*\]/;

/** As WhisperX and whisper.cpp put it before the text. */
export const SPEAKER = /^\s*(?:\[(SPEAKER_\d+)\]:?|\((speaker [\d?]+)\))/;
