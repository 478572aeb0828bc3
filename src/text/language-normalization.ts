import { type Normalization, basic } from "./normalization.js";
import type { WrittenLanguage } from "./written-language.js";

export type NormalizerOptions = object;

export const NORMALIZER_OPTIONS: Record<string, (value: unknown) => void> = {};

export function languageNormalization(
  _language: WrittenLanguage,
  _options: NormalizerOptions,
): Normalization {
  return basic;
}
