import { type Builder, type Module, module, type Signal, uint } from "@lutsmith/netlist";
import { inFrame, outputCode } from "../../parts/frame.js";
import { readStorage } from "../../parts/storage-circuit.js";
import type { Approximator, Plan } from "../plan/plan.js";
import type { Problem } from "../target/problem.js";
import { buildPiecewise } from "./piecewise.js";
import { buildReduction } from "./reductions.js";
import { buildMultipartite } from "./tables.js";

/** The combinational circuit of a plan. Inside it, inputs and outputs are integer codes. */
export function buildGenerator(name: string, problem: Problem, plan: Plan): Module {
  return module(name, (m) => {
    const from = (depth: number, code: Signal): Signal =>
      depth === plan.reductions.length
        ? buildApproximator(m, plan.approximator, code)
        : buildReduction(m, plan.reductions[depth], code, (reduced) => from(depth + 1, reduced));
    const { inputs, inFrac, periodBits, target, output } = problem;
    const code = m.input("x", inputs[0]).scale(inFrac);
    const result = from(0, periodBits ? code.wrap(uint(periodBits)).add(target.first) : code);
    const { unheldOutput } = plan;
    if (!unheldOutput) outputCode(m, problem, result);
    else m.output("f", result.scale(-output.fractionBits).wrap(unheldOutput).saturate(output));
  });
}

function buildApproximator(m: Builder, plan: Approximator, code: Signal): Signal {
  const input = inFrame(code, plan.frame);
  if (plan.kind === "table") return readStorage(m, "values", plan.storage, input);
  return plan.kind === "multipartite"
    ? buildMultipartite(m, plan, input)
    : buildPiecewise(m, plan, input);
}
