// What a person has decided about near misses. It holds their words, so it is never stored in the browser.
import { plainName } from "../base/column-names.js";
import type { Verdict } from "../metrics/pwc/files.js";
import type { NearMiss } from "../run/review.js";

const keyOf = ({ target, response }: Verdict): string => `${target}\n${response}`;

/** A spreadsheet may have changed a word's case, and a word like a formula was saved with an apostrophe. */
const looseKeyOf = (verdict: Verdict): string => plainName(keyOf(verdict)).replace(/^'/gm, "");

export class Decisions {
  /** The near misses, commonest first, and then whatever else has been decided. */
  rows: NearMiss[] = [];
  isSaved = true;

  get decided(): Verdict[] {
    return this.rows.flatMap(({ target, response, mark }) => (mark ? { target, response, mark } : []));
  }

  get accepted(): Verdict[] {
    return this.decided.filter(({ mark }) => mark === "y");
  }

  /** Lists these near misses. No decision is lost, even if its words are not among them. */
  list(nearMisses: NearMiss[]): void {
    const { decided } = this;
    this.rows = nearMisses;
    this.take(decided);
  }

  mark(row: NearMiss, mark: Verdict["mark"]): void {
    this.isSaved &&= row.mark === mark;
    row.mark = mark;
  }

  /** Adds those of a saved list, which overrule the others. Returns how many it had. */
  load(verdicts: Verdict[]): number {
    const decided = verdicts.filter(({ mark }) => mark);
    this.take(decided);
    return decided.length;
  }

  forget(): void {
    this.rows = [];
    this.isSaved = true;
  }

  private take(verdicts: Verdict[]): void {
    const exact = new Map(this.rows.map((row) => [keyOf(row), row]));
    const loose = new Map(this.rows.map((row) => [keyOf(row).toLowerCase(), row]));
    const taken = new Set<NearMiss>();
    for (const verdict of verdicts) {
      let row = exact.get(keyOf(verdict)) ?? loose.get(looseKeyOf(verdict));
      if (!row) {
        this.rows.push((row = { ...verdict, count: 0 }));
        exact.set(keyOf(row), row);
      }
      // As for the command, a pair that stands twice counts if either row accepts it.
      if (!taken.has(row) || row.mark !== "y") row.mark = verdict.mark;
      taken.add(row);
    }
  }
}
