import { serve } from "@lutsmith/sweep";

await serve({
  jobs: new URL("jobs.js", import.meta.url),
  redis: process.argv[2],
  workers: 1,
  leaseMs: 1000,
  onNote: console.log,
});
