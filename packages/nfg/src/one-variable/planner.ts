import { CheckError, isRefusal, LimitError, Pacer } from "@lutsmith/base";
import { type CoreOptions, pipelineCore, verify } from "@lutsmith/core";
import type { Format } from "@lutsmith/netlist";
import { samplesOf, type Span } from "@lutsmith/real/internal";
import { goalOf, logic, priceOf, total } from "../parts/cost.js";
import { formulaSpecification } from "../request/specification.js";
import { limitsOf, type Statement } from "../request/statement.js";
import { boundError } from "./bound/bound.js";
import { buildGenerator } from "./circuit/generator.js";
import type { Families } from "./plan/families.js";
import type { Plan } from "./plan/plan.js";
import { cheapestPlan } from "./plan/search.js";
import type { Reduced } from "./reductions/reduction.js";
import { reducedVariants, unreduced } from "./reductions/variants.js";
import { type Problem, problemOf } from "./target/problem.js";

/** Plans generators for one function. The survey of the function is done once. */
export class Planner {
  /** The error bound of each plan that needed one to be accepted. */
  readonly bounds = new Map<Plan, number>();
  private variants: Promise<Reduced[]> | undefined;
  private unheld: Promise<Planner | undefined> | undefined;

  private constructor(
    private readonly options: CoreOptions,
    readonly problem: Problem,
    private readonly pacer: Pacer,
  ) {}

  static async for(statement: Statement, options: CoreOptions): Promise<Planner> {
    const pacer = new Pacer(options);
    return new Planner(options, await problemOf(statement, pacer), pacer);
  }

  /** Saturation can hide a symmetry, as at a sine's peak, so it may be left to the last step. */
  async plan(families: Families): Promise<Plan | undefined> {
    const own = await this.planWhole(families);
    const unheld = await (this.unheld ??= this.withoutSaturation());
    const inner = await unheld?.planWhole(families);
    if (!unheld || !inner) return own;
    const cost = total(inner.cost, logic(this.problem.output.width));
    const held = { ...inner, unheldOutput: unheld.problem.output, cost };
    const bound = unheld.bounds.get(inner);
    // Holding brings no output farther from the true value, which is held too.
    if (bound !== undefined) this.bounds.set(held, bound);
    const goal = goalOf(this.options);
    return own && priceOf(own.cost, goal) <= priceOf(cost, goal) ? own : held;
  }

  private async withoutSaturation(): Promise<Planner | undefined> {
    const { saturation, unheldSource, target } = this.problem;
    if (!saturation || !unheldSource) return undefined;
    const statement = { ...this.problem, source: unheldSource(), saturation: undefined };
    const foldsOf = async (planner: Planner): Promise<number> => {
      const counts = (await planner.reduced()).map(
        ({ reductions }) => reductions.filter(({ kind }) => kind !== "tails").length,
      );
      return Math.max(...counts);
    };
    try {
      if (!overshootsALittle(statement, target, saturation)) return undefined;
      const unheld = await Planner.for(statement, this.options);
      return (await foldsOf(unheld)) > (await foldsOf(this)) ? unheld : undefined;
    } catch (error) {
      if (isRefusal(error)) return undefined;
      throw error;
    }
  }

  private reduced(): Promise<Reduced[]> {
    this.variants ??= reducedVariants(this.problem.target, goalOf(this.options), this.pacer);
    return this.variants;
  }

  private async planWhole(families: Families): Promise<Plan | undefined> {
    const { pacer } = this;
    const goal = goalOf(this.options);
    const { target } = this.problem;
    const search = { goal, pacer, accepts: (plan: Plan) => this.accepts(plan) };
    // The paper's segmentation is kept as it was published, on the whole range.
    if (families.segmentations.includes("chebyshev"))
      return cheapestPlan([unreduced(target)], families, search);
    const variants = await this.reduced();
    const plan = await cheapestPlan(variants, families, search);
    const wasWhole = variants.some(({ reductions }) => reductions.length === 0);
    return plan ?? (wasWhole ? undefined : cheapestPlan([unreduced(target)], families, search));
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
        const module = buildGenerator("trial", problem, plan);
        const trial = {
          module,
          specification: formulaSpecification(problem),
          architecture: "",
          summary: "",
          figures: {},
        };
        await verify(pipelineCore(trial, { latency: 0 }), { signal, onProgress });
      }
      return true;
    } catch (error) {
      if (error instanceof CheckError || error instanceof LimitError) return false;
      throw error;
    }
  }
}

/** Whether the function passes a format's limits, by no more than one more bit would hold. */
function overshootsALittle(
  { source, inFrac, outFrac }: Statement,
  span: Span,
  format: Format,
): boolean {
  const xs = Float64Array.from(samplesOf(span), (code) => code / 2 ** inFrac);
  const [min, max] = limitsOf(format);
  const excesses = source
    .estimate([xs])
    .values.map((value) => Math.max(value * 2 ** outFrac - max, min - value * 2 ** outFrac));
  return excesses.some((excess) => excess > 0) && excesses.every((excess) => excess < max - min);
}
