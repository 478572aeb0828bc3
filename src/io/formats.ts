export const TABLE_FORMATS = ["csv", "tsv", "jsonl", "json", "xlsx"] as const;
export type TableFormat = (typeof TABLE_FORMATS)[number];

/** Forms that hold one side of the trials. */
export const TEXT_FORMATS = ["lines", "kaldi", "trn", "document", "srt", "vtt"] as const;
export type TextFormat = (typeof TEXT_FORMATS)[number];

export type InputFormat = TableFormat | TextFormat;

const ALIASES = new Map([
  ["tab", "tsv"],
  ["ndjson", "jsonl"],
  ["xlsm", "xlsx"],
]);

export const isGzipName = (name: string): boolean => /\.gz$/i.test(name);

/** In lower case, and without any `.gz`. */
export function extensionOf(name: string): string {
  const extension = /\.(\w+)$/.exec(name.toLowerCase().replace(/\.gz$/, ""))?.[1] ?? "";
  return ALIASES.get(extension) ?? extension;
}

export const asTableFormat = (name?: string): TableFormat | undefined =>
  TABLE_FORMATS.find((format) => format === name);
