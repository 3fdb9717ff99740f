// Shows that a change leaves circuits as they were: it runs each line of requests.txt here and in
// another built checkout, and compares every file of the two bundles byte for byte.
// Usage: node scripts/compare-bundles.js OTHER_CHECKOUT
import { execFile } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { promisify } from "node:util";
import { installAndBuild, root } from "./workspace.js";

/**
 * @param {string} checkout
 * @param {string} request
 * @returns {Promise<Map<string, string>>} each file's text, by its name
 */
async function bundleOf(checkout, request) {
  const folder = mkdtempSync(join(tmpdir(), "lutsmith-"));
  const args = [resolve(checkout, "packages/cli/bin/lutsmith.js"), ...request.split(" ")];
  try {
    await promisify(execFile)(process.execPath, [...args, "--out", folder], { cwd: root });
    return new Map(
      readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), "latin1")]),
    );
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const [other] = process.argv.slice(2);
if (other === undefined) throw new Error("name the checkout to compare with");
installAndBuild();
const requests = readFileSync(join(root, "scripts/requests.txt"), "utf8").trim().split(/\r?\n/);
let same = 0;
for (const request of requests) {
  const [ours, theirs] = await Promise.all([root, other].map((each) => bundleOf(each, request)));
  const names = new Set([...ours.keys(), ...theirs.keys()]);
  const differing = [...names].filter((name) => ours.get(name) !== theirs.get(name));
  if (differing.length === 0) same++;
  else console.log(`${request}: ${differing.join(" ")}`);
}
console.log(`${same} of ${requests.length} bundles are the same`);
process.exitCode = same === requests.length ? 0 : 1;
