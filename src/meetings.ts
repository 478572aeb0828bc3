export type { SeglstSegment as Segment } from "./base/meeting.js";
export {
  type MeetingScores,
  createMarkupScorer as createScorer,
  scoreMeeting,
} from "./engine/score-meeting.js";
