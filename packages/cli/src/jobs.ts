// Every job that a worker may run. Threads load this file by itself.
import type { Job } from "@lutsmith/sweep";
import {
  formDegrees,
  pentanomialCount,
  polynomialTable,
  trinomialDegrees,
} from "./sweeps/gf2-jobs.js";
import { partitionStatistics } from "./sweeps/partition-job.js";
import { verification } from "./sweeps/verification-job.js";

/** A job that can also show its result. */
export interface ShownJob<Parameters = unknown, Result = unknown> extends Job<Parameters, Result> {
  /** What `--json` prints. */
  json(result: Result, parameters: Parameters): object;
  print(result: Result, parameters: Parameters): void;
}

export const jobs = {
  "partition-statistics": partitionStatistics,
  "gf2-form": formDegrees,
  "gf2-trinomial-degrees": trinomialDegrees,
  "gf2-table": polynomialTable,
  "gf2-pentanomial-count": pentanomialCount,
  verification,
} satisfies Record<string, ShownJob>;
