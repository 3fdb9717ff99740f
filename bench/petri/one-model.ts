// Analyses one file in a process of its own, so that its time and memory are its alone.
import { readFileSync } from "node:fs";
import { analyze, readNet } from "@lutsmith/petri";

const [file, seconds] = process.argv.slice(2);
const start = process.cpuUsage();
const spent = (): number => {
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1e6;
};
let counted: number | undefined;
const net = readNet(readFileSync(file), { file });
const analysis = await analyze(net, {
  timeLimitSeconds: Number(seconds),
  onProgress: (task) => {
    if (task !== "finding the states") counted ??= spent();
  },
});
const cost = {
  countSeconds: counted ?? spent(),
  seconds: spent(),
  megabytes: process.resourceUsage().maxRSS / 1024,
};
const arcs = net.transitions.reduce((all, t) => all + t.consumes.length + t.produces.length, 0);
console.log(
  JSON.stringify({ ...analysis, arcs, ...cost }, (_, value: unknown) =>
    typeof value === "bigint" ? `${value}` : value,
  ),
);
