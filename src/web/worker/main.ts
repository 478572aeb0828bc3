// The worker does all the reading and scoring, so that the page stays responsive.
import { TrialError } from "../../base/errors.js";
import type { Choices } from "../choices.js";
import type { Progress } from "./files.js";
import { scorePair } from "./pair.js";

type Files = typeof import("./files.js");
const files = (): Promise<Files> => import("./files.js");

const calls = {
  scorePair,
  preview: async (...given: Parameters<Files["preview"]>) => (await files()).preview(...given),
  score: async (choices: Choices) => (await files()).score(choices, (progress) => reply({ progress })),
  align: async (...given: Parameters<Files["align"]>) => (await files()).align(...given),
  report: async () => (await files()).report(),
};

export type Calls = typeof calls;
export type Request = { id: number; name: keyof Calls; given: unknown[] };
export type Reply = { progress: Progress } | { id: number; value?: unknown; failure?: string };

const reply = (message: Reply): void => postMessage(message);

onmessage = async ({ data: { id, name, given } }: MessageEvent<Request>) => {
  try {
    reply({ id, value: await (calls[name] as (...given: unknown[]) => unknown)(...given) });
  } catch (error) {
    reply({ id, failure: error instanceof TrialError ? error.reason : (error as Error).message });
  }
};
