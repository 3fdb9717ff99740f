import {
  CheckError,
  type Core,
  type Format,
  InputError,
  LimitError,
  Pacer,
  pipelineCore,
  verify,
} from "@lutsmith/hdl";
import { boundError } from "./check/bound.js";
import { piecesOf } from "./check/pieces.js";
import { specificationOf } from "./check/specification.js";
import { buildGenerator } from "./circuit/generator.js";
import { nameOf, notesOf, summaryOf } from "./describe/contract.js";
import { architectureOf, figuresOf } from "./describe/facts.js";
import { picturesOf } from "./describe/pictures.js";
import { goalOf, logic, priceOf, total } from "./plan/cost.js";
import type { Families } from "./plan/families.js";
import type { Plan } from "./plan/plan.js";
import { cheapestPlan } from "./plan/search.js";
import type { Reduced } from "./reductions/reduction.js";
import { reducedVariants, unreduced } from "./reductions/variants.js";
import { samplesOf } from "./request/faults.js";
import type { NfgOptions } from "./request/options.js";
import { type Problem, problemOf } from "./request/problem.js";
import type { Span } from "./request/range.js";
import { limitsOf, type Statement, statementOf } from "./request/statement.js";

const MAX_LANDMARKS = 1024;
/** Segment ends serve as landmarks and marks; over many periods there are too many to list. */
const MAX_LISTED_PERIODS = 2 ** 8;

/** Plans and builds generators for one function. The survey of the function is done once. */
export class Designer {
  private readonly bounds = new Map<Plan, number>();
  private variants: Promise<Reduced[]> | undefined;
  private unheld: Promise<Designer | undefined> | undefined;

  private constructor(
    private readonly options: NfgOptions,
    readonly problem: Problem,
    private readonly pacer: Pacer,
  ) {}

  static async for(options: NfgOptions): Promise<Designer> {
    const pacer = new Pacer(options);
    return new Designer(options, await problemOf(options, pacer), pacer);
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

  private async withoutSaturation(): Promise<Designer | undefined> {
    const { saturation, target } = this.problem;
    if (!saturation) return undefined;
    const options = { ...this.options, saturate: undefined };
    const foldsOf = async (designer: Designer): Promise<number> => {
      const counts = (await designer.reduced()).map(
        ({ reductions }) => reductions.filter(({ kind }) => kind !== "tails").length,
      );
      return Math.max(...counts);
    };
    try {
      if (!overshootsALittle(await statementOf(options), target, saturation)) return undefined;
      const unheld = await Designer.for(options);
      return (await foldsOf(unheld)) > (await foldsOf(this)) ? unheld : undefined;
    } catch (error) {
      if (error instanceof InputError || error instanceof LimitError) return undefined;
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
        figures: figuresOf(plan, problem),
        notes: notesOf(problem),
        landmarks: marked.flatMap(({ first, last }) => [{ x: BigInt(first) }, { x: BigInt(last) }]),
        pictures: () =>
          picturesOf(
            problem,
            module,
            pieces.map(({ first }) => first),
          ),
        ...((!problem.target.curve.values || problem.periodBits !== undefined) && {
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
