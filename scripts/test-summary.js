// Prints the totals of a Vitest JSON report as one plain line.
import { readFileSync } from "node:fs";

/** @type {{ testResults: { status: string, assertionResults: { status: string }[] }[] }} */
const { testResults: files } = JSON.parse(readFileSync(process.argv[2], "utf8"));
const statuses = files.flatMap((file) => {
  const own = file.assertionResults.map((test) => test.status);
  // A file that does not load has no failed test of its own.
  return file.status === "failed" && !own.includes("failed") ? [...own, "failed"] : own;
});
const passed = statuses.filter((status) => status === "passed").length;
const failed = statuses.filter((status) => status === "failed").length;
const skipped = statuses.length - passed - failed;
console.log(`${passed} passed, ${failed} failed${skipped > 0 ? `, ${skipped} skipped` : ""}`);
