/** A segment, with what became of each word, as an index into `STEP_TYPES`. */
export interface Stretch {
  speaker: string;
  /** In seconds. Without times, each word takes one. */
  start: number;
  end: number;
  words: string[];
  types: number[];
}

/** What was said, and the stream that it was scored against. */
export interface Lane {
  said: Stretch[];
  heard: Stretch[];
}

export interface Lanes {
  isTimed: boolean;
  lanes: Lane[];
}
