import { CheckError, type Core, LimitError, Pacer, pipelineCore, verify } from "@lutsmith/hdl";
import { boundError } from "./check/bound.js";
import { piecesOf } from "./check/pieces.js";
import { specificationOf } from "./check/specification.js";
import { buildGenerator } from "./circuit/generator.js";
import { nameOf, notesOf, summaryOf } from "./describe/contract.js";
import { architectureOf, figuresOf } from "./describe/facts.js";
import { picturesOf } from "./describe/pictures.js";
import { goalOf } from "./plan/cost.js";
import type { Families } from "./plan/families.js";
import type { Plan } from "./plan/plan.js";
import { cheapestPlan } from "./plan/search.js";
import type { Reduced } from "./reductions/reduction.js";
import { reducedVariants, unreduced } from "./reductions/variants.js";
import type { NfgOptions } from "./request/options.js";
import { type Problem, problemOf } from "./request/problem.js";

const MAX_LANDMARKS = 1024;
/** Segment ends serve as landmarks and marks; over many periods there are too many to list. */
const MAX_LISTED_PERIODS = 2 ** 8;

/** Plans and builds generators for one function. The survey of the function is done once. */
export class Designer {
  private readonly bounds = new Map<Plan, number>();
  private variants: readonly Reduced[] | undefined;

  private constructor(
    private readonly options: NfgOptions,
    readonly problem: Problem,
    private readonly pacer: Pacer,
  ) {}

  static async for(options: NfgOptions): Promise<Designer> {
    const pacer = new Pacer(options);
    return new Designer(options, await problemOf(options, pacer), pacer);
  }

  async plan(families: Families): Promise<Plan | undefined> {
    const { pacer } = this;
    const goal = goalOf(this.options);
    const { target } = this.problem;
    const search = { goal, pacer, accepts: (plan: Plan) => this.accepts(plan) };
    // The paper's segmentation is kept as it was published, on the whole range.
    if (families.segmentations.includes("chebyshev"))
      return cheapestPlan([unreduced(target)], families, search);
    this.variants ??= await reducedVariants(target, goal, pacer);
    const plan = await cheapestPlan(this.variants, families, search);
    const wasWhole = this.variants.some(({ reductions }) => reductions.length === 0);
    return plan ?? (wasWhole ? undefined : cheapestPlan([unreduced(target)], families, search));
  }

  coreOf(plan: Plan, options = this.options): Core {
    const { problem } = this;
    const module = buildGenerator(nameOf(options), problem, plan);
    const isListable = plan.reductions.every(
      (step) =>
        step.kind !== "repeat" || problem.target.count / 2 ** step.bits <= MAX_LISTED_PERIODS,
    );
    const pieces =
      isListable && plan.approximator.kind === "piecewise" ? piecesOf(plan, problem.target) : [];
    const marked = pieces.filter(
      (_, k) => k % Math.ceil((2 * pieces.length) / MAX_LANDMARKS) === 0,
    );
    const architecture =
      options.architecture === "polynomial" ? "polynomial" : architectureOf(plan);
    return pipelineCore(
      {
        module,
        specification: specificationOf(problem),
        architecture,
        summary: summaryOf(problem, options),
        figures: figuresOf(plan),
        notes: notesOf(problem),
        landmarks: marked.flatMap(({ first, last }) => [{ x: BigInt(first) }, { x: BigInt(last) }]),
        pictures: () =>
          picturesOf(
            problem,
            module,
            pieces.map(({ first }) => first),
          ),
        ...(!problem.target.curve.values && {
          boundErrorUlp: async (work) =>
            this.bounds.get(plan) ?? boundError(problem, plan, module, work),
        }),
      },
      options,
    );
  }

  /** Planners try every input of their own part, but not the seams of a monotone whole or a huge range. */
  private async accepts(plan: Plan): Promise<boolean> {
    const { problem, options } = this;
    const { signal, onProgress } = options;
    try {
      if (!problem.target.curve.values) {
        this.bounds.set(
          plan,
          await boundError(problem, plan, buildGenerator("trial", problem, plan), options),
        );
      } else if (problem.target.direction !== 0 && plan.reductions.length > 0) {
        const { formula, x, inFrac, outFrac } = options;
        await verify(this.coreOf(plan, { formula, x, inFrac, outFrac, latency: 0 }), {
          signal,
          onProgress,
        });
      }
      return true;
    } catch (error) {
      if (error instanceof CheckError || error instanceof LimitError) return false;
      throw error;
    }
  }
}
