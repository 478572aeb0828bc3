export const MARKUP = ["alternatives", "optional", "fragments", "choices"] as const;

/** The marks that are read. With `isSclite`, a semicolon ends a word even if no tag follows. */
export type Marks = Partial<Record<(typeof MARKUP)[number] | "isSclite", boolean>>;
