// Analyses one file in a process of its own, so that its time and memory are its alone.
import { readFileSync } from "node:fs";
import { analyze, readNet } from "@lutsmith/petri";

const [file, seconds, only] = process.argv.slice(2);
const start = performance.now();
const net = readNet(readFileSync(file), { file });
const analysis = await analyze(net, {
  timeLimit: Number(seconds),
  only: only === "states" ? only : undefined,
});
const cost = {
  seconds: (performance.now() - start) / 1000,
  megabytes: process.resourceUsage().maxRSS / 1024,
};
const arcs = net.transitions.reduce((all, t) => all + t.consumes.length + t.produces.length, 0);
console.log(
  JSON.stringify({ ...analysis, arcs, ...cost }, (_, value: unknown) =>
    typeof value === "bigint" ? `${value}` : value,
  ),
);
