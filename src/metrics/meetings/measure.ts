export interface Measure {
  readonly name: string;
  /** What is given to a stream whole. */
  readonly chooses: "speakers" | "segments";
  /** If it heeds times, the measure that does not. */
  readonly withoutTimes?: string;
}

export interface MeetingOptions {
  /** For `tcpwer` and `tcorcwer`: how many seconds a word may be from its partner. By default 5. */
  collar?: number;
}
