import { readFileSync } from "node:fs";

/** One of the lists beside this file, as words by name. */
export function released(list) {
  const lines = readFileSync(new URL(`${list}.tsv`, import.meta.url), "utf8").split(/\r?\n/);
  const rows = lines.filter(Boolean).map((line) => line.split("\t"));
  return Object.fromEntries(rows.map(([name, words]) => [name, words.split(" ").filter(Boolean)]));
}
