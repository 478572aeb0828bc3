import type { Command, Option, OptionValues } from "commander";
import type { Engine } from "../metrics/engine.js";
import type { ScorerOptions } from "../metrics/settings.js";
import type { Terminal } from "../report/terminal.js";
import type { Summary, SummaryOptions } from "../stats/summary.js";

/**
 * What one family of metrics or reports adds to the command. Every run loads these modules, so they import
 * anything heavy only when it is asked for.
 */
export interface Feature<Loaded = unknown> {
  /** Options that change scores, for every command that scores. */
  scoringOptions?(): Option[];
  /** Options that change what `score` writes. */
  outputOptions?(): Option[];
  addCommands?(program: Command): void;
  /** Reads the user's files, once. The result is sent to every thread, so it is plain data. */
  load?(flags: OptionValues, options: ScorerOptions): Promise<Loaded>;
  /** Completes the scorer's options, in every thread. `options.language` is loaded by then, if a metric uses it. */
  configure?(options: ScorerOptions, loaded: Loaded): Promise<void> | void;
  /** Asks the summary for what `finish` needs, before any trial is read. */
  planSummary?(flags: OptionValues, summary: SummaryOptions, engine: Engine): void;
  /** Writes its files after the last trial. Returns text to show before the summary, if any. */
  finish?(flags: OptionValues, summary: Summary, terminal: Terminal): Promise<string | undefined>;
  /** Views for `align`, by metric. */
  alignmentViews?: Record<
    string,
    (engine: Engine, reference: string, hypothesis: string, terminal: Terminal) => Promise<string>
  >;
}
