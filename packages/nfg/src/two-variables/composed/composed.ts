// Generators of one variable, joined as the formula joins them.
import { isRefusal } from "@lutsmith/base";
import { planningOptionsOf } from "@lutsmith/device/internal";
import { type Builder, type Module, module, type Signal, Simulator } from "@lutsmith/netlist";
import {
  type Formula,
  fromFormula,
  loadMpfr,
  MAX_INPUT_BITS,
  nearestAt,
  parseFormula,
  VARIABLES,
} from "@lutsmith/real/internal";
import { buildGenerator } from "../../one-variable/circuit/generator.js";
import { familiesOf } from "../../one-variable/plan/families.js";
import { Planner } from "../../one-variable/planner.js";
import { adder, type Cost, FREE, total } from "../../parts/cost.js";
import { outputCode } from "../../parts/frame.js";
import { MAX_FRACTION_BITS } from "../../request/option-table.js";
import type { NfgOptions } from "../../request/options.js";
import { type Contract, plainStatement } from "../../request/statement.js";
import type { Surface } from "../target/surface.js";
import { Budget } from "./budget.js";
import { type Part, partsOf } from "./parts.js";

/** Errors seldom peak together, so the first try gives each part more than its share. */
const SHARES = [1.5, 0.75, 0.3];
/** How many last places an inexact argument may stray past the values that were seen. */
const STRAY = 8;

export interface Composition {
  readonly module: Module;
  readonly generators: number;
  readonly cost: Cost;
}

/** A part's precision, and its generator if it is a function. */
interface Stage {
  readonly fractionBits: number;
  readonly isExact: boolean;
  readonly generator?: { readonly module: Module; readonly cost: Cost };
}

/** A combinational circuit that passes at every input, if the formula allows one. */
export async function compose(
  name: string,
  surface: Surface,
  options: NfgOptions,
  tick: () => Promise<void>,
): Promise<Composition | undefined> {
  const { contract, tolerance } = surface;
  const parts =
    typeof options.formula === "string" && tolerance > 0.55
      ? partsOf(parseFormula(options.formula, VARIABLES))
      : undefined;
  if (!parts) return undefined;
  const budget = new Budget(parts, contract);
  const generators = new Map<string, Stage["generator"]>();
  for (const share of SHARES) {
    const allowed =
      (share * (tolerance - 0.5) * 2 ** -contract.outFrac) /
      Math.max(parts.filter(({ kind }) => kind === "function").length, 1);
    const stages: Stage[] = [];
    for (const [position, part] of parts.entries()) {
      await tick();
      const stage = precisionOf(part, stages, contract, (factor) =>
        budget.fractionBitsFor(position, allowed * factor),
      );
      if (part.kind !== "function") {
        stages.push(stage);
        continue;
      }
      const isLast =
        position === parts.length - 1 && stages[part.a].isExact && !contract.saturation;
      const request = {
        formula: part.formula,
        inFrac: stages[part.a].fractionBits,
        outFrac: isLast ? contract.outFrac : stage.fractionBits,
      };
      const key = [position, request.inFrac, request.outFrac].join();
      if (!generators.has(key))
        generators.set(
          key,
          await generatorFor(request, budget.rangeOf(part.a), stages[part.a].isExact, options),
        );
      const generator = generators.get(key);
      if (!generator) return undefined;
      stages.push({ fractionBits: request.outFrac, isExact: false, generator });
    }
    const composition = assemble(name, contract, parts, stages);
    if (await passes(composition.module, surface, tick)) return composition;
  }
  return undefined;
}

/** Sums and products stay exact where that costs no more bits than a cut would keep. */
function precisionOf(
  part: Part,
  stages: readonly Stage[],
  { inFrac }: Contract,
  bitsFor: (factor: number) => number,
): Stage {
  if (part.kind === "input") return { fractionBits: inFrac, isExact: true };
  if (part.kind === "function") return { fractionBits: bitsFor(1), isExact: false };
  const [a, b] = [stages[part.a], stages[part.b]];
  const full =
    part.kind === "mul"
      ? a.fractionBits + b.fractionBits
      : Math.max(a.fractionBits, b.fractionBits);
  const fractionBits = Math.min(full, bitsFor(1 / 8));
  return { fractionBits, isExact: a.isExact && b.isExact && fractionBits === full };
}

async function generatorFor(
  { formula, inFrac, outFrac }: { formula: Formula; inFrac: number; outFrac: number },
  [least, greatest]: readonly [number, number],
  isExact: boolean,
  options: NfgOptions,
): Promise<Stage["generator"]> {
  const [first, last] = [Math.floor(least * 2 ** inFrac), Math.ceil(greatest * 2 ** inFrac)];
  const fitsDoubles = Math.max(-first, last) + STRAY < 2 ** MAX_INPUT_BITS;
  if (!fitsDoubles || Math.max(Math.abs(inFrac), Math.abs(outFrac)) > MAX_FRACTION_BITS)
    return undefined;
  const source = fromFormula(formula, await loadMpfr());
  // A root has no value below zero, so where the margin fails, it is tried without.
  const strayed = [
    { first: first - STRAY, last: last + STRAY },
    { first, last: last + STRAY },
  ];
  for (const span of [...(isExact ? [] : strayed), { first, last }]) {
    try {
      const statement = plainStatement(source, span, inFrac, outFrac);
      const planner = await Planner.for(statement, {
        ...planningOptionsOf(options),
        signal: options.signal,
      });
      const plan = await planner.plan(familiesOf({ maxDegree: options.maxDegree }));
      return plan && { module: buildGenerator("part", planner.problem, plan), cost: plan.cost };
    } catch (error) {
      if (!isRefusal(error)) throw error;
    }
  }
  return undefined;
}

function assemble(
  name: string,
  contract: Contract,
  parts: readonly Part[],
  stages: readonly Stage[],
): Composition {
  const costs: Cost[] = [];
  const built = module(name, (m) => {
    const inputs = contract.inputs.map((format, axis) => m.input(VARIABLES[axis], format));
    const values: Signal[] = [];
    for (const [position, part] of parts.entries()) {
      const { fractionBits, generator } = stages[position];
      if (part.kind === "input") {
        values.push(inputs[part.axis]);
      } else if (part.kind === "function") {
        if (!generator) throw new Error("a function has no generator");
        const [port] = generator.module.ports;
        values.push(m.instance(generator, { x: values[part.a].wrap(port) }, `g${position}`).f);
        costs.push(generator.cost);
      } else {
        const [a, b] = [values[part.a], values[part.b]];
        values.push(join(part.kind, a, b).truncate(fractionBits));
        costs.push(
          part.kind === "mul"
            ? { ...FREE, multipliers: [[a.width, b.width]] }
            : adder(Math.max(a.width, b.width)),
        );
      }
    }
    outputCode(
      m,
      contract,
      withGivenValues(
        m,
        contract,
        inputs,
        values[parts.length - 1]
          .round(contract.outFrac)
          .saturate(contract.output)
          .scale(contract.outFrac),
      ),
    );
  });
  return {
    module: built,
    generators: parts.filter(({ kind }) => kind === "function").length,
    cost: total(...costs, adder(2 * contract.output.width)),
  };
}

function join(kind: "add" | "sub" | "mul" | "min" | "max", a: Signal, b: Signal): Signal {
  if (kind === "min" || kind === "max") return (kind === "min" ? a.lt(b) : b.lt(a)).select(a, b);
  return a[kind](b);
}

/** An exact input gets its output from a comparison, since the parts cannot promise it. */
function withGivenValues(
  m: Builder,
  contract: Contract,
  inputs: readonly Signal[],
  code: Signal,
): Signal {
  return contract.exact.reduce((otherwise, codes) => {
    const [isX, isY] = inputs.map((input, axis) => input.scale(contract.inFrac).eq(codes[axis]));
    return isX.and(isY).select(m.constant(nearestAt(contract, codes)), otherwise);
  }, code);
}

async function passes(
  circuit: Module,
  surface: Surface,
  tick: () => Promise<void>,
): Promise<boolean> {
  const { xs, ys, frames } = surface;
  const simulator = new Simulator(circuit);
  const x = Float64Array.from(
    { length: xs.last - xs.first + 1 },
    (_, k) => frames[0].base + xs.first + k,
  );
  const y = new Float64Array(x.length);
  for (let row = ys.first; row <= ys.last; row++) {
    await tick();
    const outputs = simulator.run({ x, y: y.fill(frames[1].base + row) }, x.length)
      .f as Float64Array;
    for (let k = 0; k < x.length; k++) {
      const value = surface.at(xs.first + k, row);
      if (outputs[k] < surface.lowFor(value) || outputs[k] > surface.highFor(value)) return false;
    }
  }
  return true;
}
