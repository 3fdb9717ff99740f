import { bitLength } from "@lutsmith/base";
import { buildIndexCascade } from "@lutsmith/cascade";
import { type Builder, type Module, module, type Signal, uint } from "@lutsmith/netlist";
import { centred, framedInputs, outputCode } from "../../parts/frame.js";
import { through } from "../../parts/integers.js";
import { readStorage } from "../../parts/storage-circuit.js";
import type { Contract } from "../../request/statement.js";
import type { Term } from "./fit.js";
import { fractionBitsOf, type PatchFormat, productBitsOf } from "./patch.js";
import type { PatchPlan } from "./plan.js";
import { cutAxes } from "./tree.js";

type Pair = readonly [x: Signal, y: Signal];

export function buildPatches(name: string, contract: Contract, plan: PatchPlan): Module {
  return module(name, (m) => {
    const given = framedInputs(m, contract);
    const isSwapped = given[0].lt(given[1]).named("is_swapped");
    const inputs: Pair = plan.folds
      ? [isSwapped.select(given[1], given[0]), isSwapped.select(given[0], given[1])]
      : given;
    const { index, offsets } = locate(m, plan, inputs);
    const read = (term: Term): Signal =>
      readStorage(
        m,
        columnName(term),
        plan.coefficients[plan.terms.indexOf(term)],
        index.named("segment"),
      );
    outputCode(m, contract, evaluatePatch(m, plan, read, offsets));
  });
}

export function columnName(term: Term): string {
  return term === "1" ? "c0" : `c_${term}`;
}

function locate(
  m: Builder,
  { encoder, patches }: PatchPlan,
  inputs: Pair,
): { index: Signal; offsets: Pair } {
  const indexFormat = uint(bitLength(patches.length - 1));
  if (encoder.kind === "tree") {
    const index = buildIndexCascade(m, encoder.cascade, interleaved(m, inputs), "encoder").wrap(
      indexFormat,
    );
    return {
      index,
      offsets: offsetsInPatch(m, inputs, encoder, readStorage(m, "depth", encoder.depths, index)),
    };
  }
  const [column, row] = [inputs[0].slice(encoder.xBits), inputs[1].slice(encoder.yBits)];
  const index = encoder.rows
    ? readStorage(m, "row", encoder.rows, row).add(column)
    : m.concat([column, row]);
  return {
    index: index.wrap(indexFormat),
    offsets: [inputs[0].slice(0, encoder.xBits), inputs[1].slice(0, encoder.yBits)],
  };
}

/** The bits of both inputs in the order of the tree's cuts. */
export function interleaved(m: Builder, inputs: Pair): Signal {
  const next = [0, 0];
  return m.concat(
    axesOf(inputs)
      .reverse()
      .map((axis) => inputs[axis].bit(next[axis]++)),
  );
}

/** Each input's offset in a patch `deeper` cuts below the widest, shifted up to the widest's bits. */
export function offsetsInPatch(
  m: Builder,
  inputs: Pair,
  { minDepth, maxDepth }: { minDepth: number; maxDepth: number },
  deeper: Signal,
): Pair {
  const axes = axesOf(inputs);
  const [x, y] = inputs.map((input, axis) => {
    const cutsBy = (depth: number): number =>
      axes.slice(0, depth).filter((cut) => cut === axis).length;
    const bits = input.width - cutsBy(minDepth);
    const shift = m.mux(
      deeper.wrap(uint(deeper.width)),
      through(minDepth, maxDepth).map((depth) => cutsBy(depth) - cutsBy(minDepth)),
    );
    return input.slice(0, bits).shiftLeft(shift).wrap(uint(bits));
  });
  return [x, y];
}

/** `read` gives a coefficient's integer. */
export function evaluatePatch(
  m: Builder,
  format: PatchFormat,
  read: (term: Term) => Signal,
  offsets: Pair,
): Signal {
  const [u, v] = offsets.map((offset) => centred(m, offset));
  const coefficient = (term: Term): Signal =>
    format.terms.includes(term) ? read(term).scale(-fractionBitsOf(format, term)) : m.constant(0);
  const times = (value: Signal, position: Signal): Signal => {
    if (value.range.min === 0n && value.range.max === 0n) return m.constant(0);
    return (position.range.max < 0n ? value.neg() : value.mul(position)).truncate(
      productBitsOf(format),
    );
  };
  const alongX = m.sum([
    coefficient("u"),
    times(coefficient("uv"), v),
    times(coefficient("uu"), u),
  ]);
  const alongY = coefficient("v").add(times(coefficient("vv"), v));
  return m.sum([times(alongX, u), times(alongY, v), coefficient("1")]).truncate(0);
}

function axesOf(inputs: Pair): number[] {
  return cutAxes(inputs.map(({ width }) => ({ base: 0, bits: width })));
}
