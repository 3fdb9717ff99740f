// How long a cognitive radio may send, and a core that looks that time up from a limit on interference.
import { mkdirSync, writeFileSync } from "node:fs";
import { bundle } from "@lutsmith/hdl";
import { nfg } from "@lutsmith/nfg";
import { bestTime, type Channel, closedForms, simulate } from "./model.js";

// The paper's own setting.
const channel: Channel = {
  meanBusy: 1,
  meanIdle: 2,
  sensingTime: 0.01,
  falseAlarm: 0.2,
  miss: 0.2,
};

let worst = 0;
for (const time of [0.02, 0.05, 0.1, 0.2, 0.5, 1, 2]) {
  const [formula, simulated] = [closedForms(channel, time), simulate(channel, time, 40_000, 1)];
  const cells = (["overlap", "clear"] as const).map((kind) => {
    worst = Math.max(worst, Math.abs(simulated[kind] / formula[kind] - 1));
    return `${kind} ${formula[kind].toFixed(3)} by formula, ${simulated[kind].toFixed(3)} simulated`;
  });
  console.log(`T = ${time}: ${cells.join("; ")}`);
}
console.log(
  `disagreement ${(100 * worst).toFixed(1)} %\nbest ${bestTime(channel, 0.75).toFixed(4)} for an overlap of 0.75`,
);

const core = await nfg({
  formula: (limit) => bestTime(channel, limit),
  x: "1/4..=15/16",
  inFrac: 12,
  outFrac: 12,
  monotone: true,
  name: "transmit_time",
});
const { files, report } = await bundle(core);
mkdirSync("out/transmit_time", { recursive: true });
for (const [name, text] of Object.entries(files)) writeFileSync(`out/transmit_time/${name}`, text);
console.log(
  `core ${report.memoryBits} bits, ${report.verification.method}\nfiles out/transmit_time`,
);
