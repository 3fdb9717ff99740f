import { type Builder, type Module, module, type Signal } from "@lutsmith/hdl";
import type { Approximator, Plan } from "../plan/plan.js";
import type { Problem } from "../request/problem.js";
import { buildPiecewise } from "./piecewise.js";
import { buildReduction } from "./reductions.js";
import { inFrame, outputCode } from "./frame.js";
import { readStorage } from "./storage.js";
import { buildMultipartite } from "./tables.js";

/** The combinational circuit of a plan. Inside it, inputs and outputs are integer codes. */
export function buildGenerator(name: string, problem: Problem, plan: Plan): Module {
  return module(name, (m) => {
    const from = (depth: number, code: Signal): Signal =>
      depth === plan.reductions.length
        ? buildApproximator(m, plan.approximator, code)
        : buildReduction(m, plan.reductions[depth], code, (reduced) => from(depth + 1, reduced));
    const result = from(0, m.input("x", problem.inputs[0]).scale(problem.inFrac));
    outputCode(m, problem, result);
  });
}

function buildApproximator(m: Builder, plan: Approximator, code: Signal): Signal {
  const input = inFrame(code, plan.frame);
  if (plan.kind === "table") return readStorage(m, "values", plan.storage, input);
  return plan.kind === "multipartite"
    ? buildMultipartite(m, plan, input)
    : buildPiecewise(m, plan, input);
}
