import type { Picture } from "@lutsmith/core";
import { type Module, Simulator } from "@lutsmith/netlist";
import { samplesOf } from "@lutsmith/real/internal";
import type { Problem } from "../target/problem.js";

const COLUMNS = 400;
const SAMPLES_PER_COLUMN = 41;
const MAX_MARKS = 256;

/** The curve with its segments, and the error of `module`, which is combinational, against the bound. */
export function picturesOf(
  { target, maxErrorUlp }: Problem,
  module: Module,
  segmentStarts: readonly number[],
): Picture[] {
  const { curve } = target;
  const codes = samplesOf(target, COLUMNS * SAMPLES_PER_COLUMN - 1);
  const outputs = new Simulator(module).run({ x: Float64Array.from(codes) }, codes.length).f;
  const values = curve.atAll(codes);
  const size = Math.ceil(codes.length / COLUMNS);
  const columns = Array.from({ length: Math.ceil(codes.length / size) }, (_, column) => {
    const row = column * size;
    const errors = codes
      .slice(row, row + size)
      .map((_, k) => Number(outputs[row + k]) - values[row + k]);
    return { row, low: Math.min(...errors), high: Math.max(...errors) };
  });
  const xOf = (code: number): number => code / 2 ** curve.inFrac;
  const rows = [...new Set([...columns.map(({ row }) => row), codes.length - 1])];
  const isMarked = segmentStarts.length > 1 && segmentStarts.length <= MAX_MARKS;
  const x = columns.map(({ row }) => xOf(codes[row]));
  const y = columns.map(({ low }) => low);
  return [
    {
      kind: "plot",
      title: isMarked ? "The function and its segments" : "The function",
      xLabel: "x",
      yLabel: "f",
      series: [
        {
          name: "f",
          x: rows.map((row) => xOf(codes[row])),
          y: rows.map((row) => values[row] / 2 ** curve.outFrac),
        },
      ],
      xMarks: isMarked ? segmentStarts.slice(1).map(xOf) : [],
    },
    {
      kind: "plot",
      title:
        codes.length === target.count
          ? "The error"
          : `The error at ${codes.length.toLocaleString("en-US")} inputs`,
      xLabel: "x",
      yLabel: "error (ulp)",
      series: [
        size === 1
          ? { name: "error", x, y, dots: true }
          : { name: "error", x, y, yHigh: columns.map(({ high }) => high) },
      ],
      yLimits: [-maxErrorUlp, maxErrorUlp],
    },
  ];
}
