import type { Estimate } from "@lutsmith/device";
import type { Report } from "./report.js";

/** A report's main facts as pairs of a label and a short text, for people to read. */
export function describeReport(report: Report): [label: string, text: string][] {
  const { memories, multipliers, timing, verification } = report;
  const figures = Object.entries(report.figures).map(([name, value]): [string, string] => [
    name.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`),
    typeof value === "number" ? grouped(value) : value,
  ]);
  const tables = memories.map(({ words, width }) => `${words}×${width}`).join(" + ");
  const products = multipliers.map(([a, b]) => `${a}×${b}`).join(", ");
  const { worstErrorUlp } = verification;
  const errors: [string, string][] =
    worstErrorUlp === undefined ? [] : [["worst error", `${ulps(worstErrorUlp)} ulp`]];
  return [
    ...describeEstimate(report),
    ...describeClock(report),
    ["architecture", report.architecture],
    ...figures,
    [
      "memory",
      `${grouped(report.memoryBits)} bits${tables && memories.length <= 12 ? ` (${tables})` : ""}`,
    ],
    ["multipliers", multipliers.length > 12 ? grouped(multipliers.length) : products || "none"],
    ["latency", timing.latency === 1 ? "1 cycle" : `${timing.latency} cycles`],
    ...describeStream(report),
    ...describeSynthesis(report),
    ...errors,
    ["verified", describeVerification(verification)],
  ];
}

function describeClock({ clock }: Report): [string, string][] {
  if (!clock) return [];
  const asked = clock.requestedMhz === undefined ? "" : `${clock.requestedMhz} MHz asked for; `;
  return [["clock", `${asked}${clock.estimatedMhz} MHz by estimate (${clock.target})`]];
}

function describeCost({ luts, flipFlops, blockRams, dsps }: Estimate): string {
  return Object.entries({ LUT: luts, "flip-flop": flipFlops, "block RAM": blockRams, DSP: dsps })
    .map(([noun, count]) => `${grouped(count)} ${noun}${count === 1 ? "" : "s"}`)
    .join(", ");
}

function describeEstimate({ estimate, clock }: Report): [string, string][] {
  return estimate
    ? [["estimate", `${describeCost(estimate)} (${clock?.target ?? "generic"})`]]
    : [];
}

function describeSynthesis({ synthesis }: Report): [string, string][] {
  if (!synthesis) return [];
  const { tool, target, timing } = synthesis;
  const cells: [string, string] = ["synthesis", `${describeCost(synthesis)} (${tool}, ${target})`];
  if (!timing) return [cells];
  return [cells, ["Fmax", `${timing.fmaxMhz} MHz (${timing.tool}, ${timing.device})`]];
}

function describeStream({ timing, verification }: Report): [string, string][] {
  if (timing.kind !== "stream") return [];
  const protocol = timing.axis ? "AXI4-Stream" : "ready/valid stream";
  const clocks = verification.clocksPerResult;
  if (clocks === undefined) return [["interface", protocol]];
  const rate = clocks === 1 ? "clock" : `${Number(clocks.toFixed(2))} clocks`;
  return [["interface", `${protocol}, a result every ${rate}`]];
}

function describeVerification({
  method,
  cases,
  corners = 0,
  errorBoundUlp = 0,
  statement = "",
}: Report["verification"]): string {
  const count = grouped(BigInt(cases));
  if (method === "exhaustive") return `exhaustive: all ${count} inputs, on the simulated netlist`;
  const among = corners > 0 ? `, ${grouped(corners)} of them corners` : "";
  const samples = `${count} simulated inputs${among}`;
  if (method === "sampled") return `sampled: ${samples}`;
  if (method === "proved") return `proved: ${statement}; ${samples}`;
  return `bounded: within ${ulps(errorBoundUlp)} ulp everywhere by analysis; ${samples}`;
}

export function grouped(value: number | bigint): string {
  return value.toLocaleString("en-US");
}

/** Four decimals, or more where those would round an error just under a bound up to it. */
function ulps(error: number): string {
  let decimals = 4;
  while (
    decimals < 15 &&
    Number(error.toFixed(decimals)) > error &&
    error.toFixed(decimals).endsWith("000")
  )
    decimals++;
  return error.toFixed(decimals);
}
