import type { HeatMap, Picture } from "@lutsmith/core";
import { type Module, Simulator } from "@lutsmith/netlist";
import { samplesOf } from "@lutsmith/real/internal";
import { firstFrom } from "../../parts/integers.js";
import type { Surface } from "../target/surface.js";
import { type Box, spansOf } from "./fit.js";

const CELLS = 64;
/** The error map shows the worst of this many inputs each way in a cell. */
const SAMPLES = 4;
const MAX_RECTANGLES = 3000;

/** The function, its patches if it has any, and the error of `module`, which is combinational. */
export function mapsOf(
  surface: Surface,
  module: Module,
  patches: readonly Box[],
  folds: boolean,
): Picture[] {
  const { frames, contract } = surface;
  const valueOf = (position: number, axis: number): number =>
    (frames[axis].base + position) / 2 ** contract.inFrac;
  const [xs, ys] = [surface.xs, surface.ys].map((span) => samplesOf(span, CELLS * SAMPLES - 1));
  const simulator = new Simulator(module);
  const x = Float64Array.from(xs, (position) => frames[0].base + position);
  const errors = ys.map((row) => {
    const { f } = simulator.run(
      contract.spans.length > 1 ? { x, y: x.map(() => frames[1].base + row) } : { x },
      x.length,
    );
    return xs.map((column, k) => Number(f[k]) - surface.at(column, row));
  });
  if (contract.spans.length === 1)
    return plotsOf(
      surface,
      xs.map((position) => valueOf(position, 0)),
      xs,
      errors[0],
    );

  const axes = { xLabel: "x", yLabel: "y" };
  const heatMap = (title: string, valueLabel: string, samples: readonly number[][]): HeatMap => ({
    kind: "heatmap",
    ...{ title, valueLabel, ...axes },
    xRange: [valueOf(surface.xs.first, 0), valueOf(surface.xs.last + 1, 0)],
    yRange: [valueOf(surface.ys.first, 1), valueOf(surface.ys.last + 1, 1)],
    values: pooled(samples),
  });
  const title = folds ? "The segments, where x ≥ y" : "The segments";
  const sizeLabel = "inputs in a segment, as a power of two";
  const rectangles = patches.slice(0, MAX_RECTANGLES).map((box) => {
    const [across, down] = spansOf(surface, box).map(
      ({ first, last }, axis) => [valueOf(first, axis), valueOf(last + 1, axis)] as const,
    );
    return { x: across, y: down, value: box.xBits + box.yBits };
  });
  const segments: Picture =
    patches.length <= MAX_RECTANGLES
      ? { kind: "rectangles", title, ...axes, valueLabel: sizeLabel, rectangles }
      : heatMap(title, sizeLabel, sizesAt(patches, xs, ys));
  return [
    heatMap(
      "The function",
      "f",
      ys.map((row) => xs.map((column) => surface.at(column, row) / 2 ** contract.outFrac)),
    ),
    ...(patches.length > 0 ? [segments] : []),
    heatMap(
      `The error, against a bound of ${contract.maxErrorUlp} ulp`,
      "worst sampled error (ulp)",
      errors.map((row) => row.map(Math.abs)),
    ),
  ];
}

function plotsOf(
  surface: Surface,
  x: number[],
  positions: readonly number[],
  errors: number[],
): Picture[] {
  const { outFrac, maxErrorUlp } = surface.contract;
  const y = positions.map((position) => surface.at(position, 0) / 2 ** outFrac);
  return [
    {
      kind: "plot",
      title: "The function",
      xLabel: "x",
      yLabel: "f",
      series: [{ name: "f", x, y }],
    },
    {
      ...{
        kind: "plot",
        title: `The error at ${x.length} inputs`,
        xLabel: "x",
        yLabel: "error (ulp)",
      },
      series: [{ name: "error", x, y: errors, dots: true }],
      yLimits: [-maxErrorUlp, maxErrorUlp],
    },
  ];
}

/** The greatest sample in each cell. */
function pooled(samples: readonly number[][]): number[][] {
  const [down, across] = [samples, samples[0]].map(({ length }) => Math.ceil(length / CELLS));
  return Array.from({ length: Math.ceil(samples.length / down) }, (_, row) =>
    Array.from({ length: Math.ceil(samples[0].length / across) }, (_, column) =>
      Math.max(
        ...samples
          .slice(row * down, (row + 1) * down)
          .flatMap((line) => line.slice(column * across, (column + 1) * across)),
      ),
    ),
  );
}

function sizesAt(
  patches: readonly Box[],
  xs: readonly number[],
  ys: readonly number[],
): number[][] {
  const sizes = ys.map(() => xs.map(() => NaN));
  for (const { x, y, xBits, yBits } of patches) {
    for (let row = firstFrom(ys, y); ys[row] < y + 2 ** yBits; row++) {
      sizes[row].fill(xBits + yBits, firstFrom(xs, x), firstFrom(xs, x + 2 ** xBits));
    }
  }
  return sizes;
}
