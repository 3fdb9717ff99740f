// The architectures that work from a list of all true values: those for two variables, and diagrams.
import { InputError, LimitError, Pacer } from "@lutsmith/base";
import { type CoreDescription, pipelineCore, streamCore } from "@lutsmith/core";
import type { Module } from "@lutsmith/netlist";
import { problemOf } from "../one-variable/target/problem.js";
import { goalOf, priceOf } from "../parts/cost.js";
import type { Contest, Design } from "../parts/design.js";
import type { NfgArchitecture, NfgOptions } from "../request/options.js";
import { formulaSpecification } from "../request/specification.js";
import { type Contract, statementOf } from "../request/statement.js";
import { nameOf, notesOf, summaryOf } from "../request/wording.js";
import { compose } from "./composed/composed.js";
import { buildUnrolled, buildWalker } from "./evmdd/circuit.js";
import { diagramsOf, MAX_DIAGRAM_INPUTS } from "./evmdd/diagram.js";
import { unrolled, walked } from "./evmdd/layouts.js";
import { buildPatches } from "./patches/circuit.js";
import { mapsOf } from "./patches/maps.js";
import { Patcher } from "./patches/patch.js";
import { guardChoices, type PatchPlan, shapesOf } from "./patches/plan.js";
import { MAX_PATCHES, planPlanar } from "./patches/planar.js";
import { Tree } from "./patches/tree.js";
import { planUniform } from "./patches/uniform.js";
import { checkSize, MAX_SURFACE_INPUTS, Surface } from "./target/surface.js";

/** Past this many inputs, exact tables lose, so `auto` does not try them. */
const MAX_AUTO_TABLE_INPUTS = 2 ** 17;

export class GridDesigner {
  private constructor(
    private readonly options: NfgOptions,
    private readonly surface: Surface,
    private readonly contract: Contract,
    private readonly pacer: Pacer,
  ) {}

  static async for(options: NfgOptions): Promise<GridDesigner> {
    const pacer = new Pacer(options);
    const statement = await statementOf(options);
    if (options.architecture === "evmdd") checkSize(statement, MAX_DIAGRAM_INPUTS, "a diagram");
    const surface = await Surface.of(statement, pacer);
    const direction = options.monotone
      ? (await problemOf(await statementOf(options), pacer)).direction
      : 0;
    return new GridDesigner(options, surface, { ...surface.contract, direction }, pacer);
  }

  /** The best design of each architecture that the options allow; with `prunes`, only those that beat the earlier ones. */
  async designs({ prunes }: { prunes: boolean }): Promise<Design[]> {
    const { architecture = "auto" } = this.options;
    const exact: NfgArchitecture[] =
      this.surface.values.length <= MAX_AUTO_TABLE_INPUTS ? ["evmdd", "table"] : [];
    const tried: NfgArchitecture[] =
      architecture === "auto" ? ["composed", "planar", "planar-uniform", ...exact] : [architecture];
    const goal = goalOf(this.options);
    const designs: Design[] = [];
    for (const [position, each] of tried.entries()) {
      const ceiling = Math.min(
        ...designs.filter(() => prunes).map(({ cost }) => priceOf(cost, goal)),
      );
      const tick = (): Promise<void> =>
        this.pacer.tick(`planning ${each}`, position / tried.length);
      const design = await this.design(each, { goal, ceiling, tick });
      if (design && design.cost.multipliers.length <= (this.options.maxMultipliers ?? Infinity))
        designs.push(design);
    }
    if (designs.length === 0) throw this.refusal();
    return designs;
  }

  private async design(
    architecture: NfgArchitecture,
    contest: Contest,
  ): Promise<Design | undefined> {
    const { surface, options, contract } = this;
    const name = nameOf(options);
    if (architecture === "evmdd") return this.diagram(contest);
    if (architecture === "composed") {
      const found =
        options.degree === undefined
          ? await compose(name, surface, options, contest.tick)
          : undefined;
      const core = (module: Module, generators: number): CoreDescription =>
        this.description(architecture, module, { generators });
      return (
        found && {
          choice: { architecture },
          cost: found.cost,
          core: () => pipelineCore(core(found.module, found.generators), options),
        }
      );
    }
    let best: { plan: PatchPlan; name: string } | undefined;
    for (const shape of architecture === "table"
      ? [{ name: "constants", terms: ["1" as const] }]
      : this.shapes()) {
      const ceiling = best ? priceOf(best.plan.cost, contest.goal) : contest.ceiling;
      const plan = await (architecture === "planar" ? planPlanar : planUniform)(
        surface,
        shape.terms,
        { ...contest, ceiling },
      );
      if (plan) best = { plan, name: shape.name };
    }
    if (!best) return undefined;
    const { plan } = best;
    const figures = {
      segments: plan.patches.length,
      patches: best.name,
      ...(plan.folds && { reductions: "symmetry" }),
    };
    const described = (module: Module): CoreDescription => ({
      ...this.description(architecture, module, figures),
      pictures: () => mapsOf(surface, module, plan.patches, plan.folds),
    });
    return {
      choice: { architecture },
      cost: plan.cost,
      core: () => pipelineCore(described(buildPatches(name, contract, plan)), options),
    };
  }

  private async diagram({ goal, tick }: Contest): Promise<Design> {
    const { options, contract } = this;
    const diagrams = await diagramsOf(this.surface, options, tick);
    const plans = diagrams.map((diagram) =>
      options.walk ? walked(diagram) : unrolled(diagram, goal),
    );
    // A diagram's memories are seldom near a power of two, so their words count as they are.
    const sizeOf = ({ cost }: (typeof plans)[number]): number =>
      goal.minimize === "luts"
        ? priceOf(cost, goal)
        : cost.tables.reduce((bits, [words, width]) => bits + words * width, 0);
    const plan = plans.reduce((best, each) => (sizeOf(each) < sizeOf(best) ? each : best));
    const { diagram } = plan;
    const steps =
      plan.kind === "walked" ? Math.max(diagram.longestPathLength(), 1) : diagram.groups.length;
    const figures = { nodes: diagram.nodeCount(), edges: diagram.edgeCount(), steps };
    const core = (): ReturnType<Design["core"]> => {
      const flat = buildUnrolled(
        nameOf(options),
        contract,
        plan.kind === "walked" ? unrolled(diagram, goal) : plan,
      );
      const description = this.description("evmdd", flat, figures);
      if (plan.kind === "unrolled") return pipelineCore(description, options);
      return streamCore(
        { ...description, module: buildWalker(nameOf(options), contract, plan), latency: steps },
        options,
      );
    };
    return { choice: { architecture: "evmdd" }, cost: plan.cost, core };
  }

  private shapes(): ReturnType<typeof shapesOf> {
    const { degree, maxDegree = Infinity, maxMultipliers = Infinity } = this.options;
    return shapesOf(2).filter(
      (shape) =>
        shape.degree === (degree ?? shape.degree) &&
        shape.degree <= maxDegree &&
        shape.terms.length - 1 <= maxMultipliers,
    );
  }

  private description(
    architecture: NfgArchitecture,
    module: Module,
    figures: CoreDescription["figures"],
  ): CoreDescription {
    const { contract, surface } = this;
    return {
      ...{ module, architecture, figures },
      // Nothing bounds the error of these circuits between samples, so every input is tried.
      specification: { ...formulaSpecification(contract), exhaustiveUpTo: MAX_SURFACE_INPUTS },
      summary: summaryOf(contract, this.options),
      notes: notesOf(contract),
      pictures: () => mapsOf(surface, module, [], false),
    };
  }

  private refusal(): Error {
    const { architecture, outFrac } = this.options;
    if (architecture === "composed") {
      return new InputError(
        "this function could not be built from generators of one variable within its error bound; try the planar architecture",
      );
    }
    const shape = this.shapes().at(0);
    if (!shape && architecture !== "table")
      return new InputError(
        "patches have degree 1 or 2, and take 2, 3 or 5 multipliers; the limits rule out all",
      );
    const limit = `the circuit would need more than the limit of ${architecture === "table" ? "2^21 words" : "2^19 segments"}`;
    if (!shape || architecture === "table" || architecture === "planar-uniform") {
      const { length } = this.surface.values;
      return new LimitError(
        `${limit}; ${this.options.inFrac - Math.ceil(Math.log2(length / MAX_PATCHES) / 2)} input fraction bits would fit, and so may the planar architecture`,
      );
    }
    // Each bit of the output multiplies the patches by 2^(2 / (degree + 1)).
    const leaves = new Tree(
      new Patcher(this.surface, shape.terms),
      guardChoices(this.surface)[0],
      false,
    ).estimateLeaves();
    const fewer = Math.ceil(
      (Math.log2(Math.max((4 * leaves) / MAX_PATCHES, 2)) * (shape.degree + 1)) / 2,
    );
    const inputBits =
      this.options.inFrac - Math.ceil(Math.log2(this.surface.values.length / MAX_PATCHES) / 2);
    return new LimitError(
      `${limit}; ${inputBits} input fraction bits would fit, and so might ${outFrac - fewer} output fraction bits`,
    );
  }
}
