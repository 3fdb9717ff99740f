// What each worker thread runs.
import { perform } from "./job.js";

export default function work([jobs, task]: readonly [jobs: string, task: string]): Promise<string> {
  return perform(jobs, task);
}
