import { appendFileSync } from "node:fs";
import { setTimeout } from "node:timers/promises";

export const jobs = {
  /** Lists its indices, so a chunk that is lost, doubled or out of order shows. */
  list: {
    span: async ({ from = 0n, to }) => ({ from, to, chunkSize: 3n }),
    async run({ pauseMs = 0, log, failsAt }, { from, to }) {
      if (log) appendFileSync(log, `${from}\n`);
      await setTimeout(pauseMs);
      if (from === failsAt)
        throw Object.assign(new Error(`no good at ${from}`), { name: "CheckError" });
      return Array.from({ length: Number(to - from) }, (_, k) => from + BigInt(k));
    },
    merge: (a, b) => [...a, ...b],
  },
};
