import { LimitError } from "@lutsmith/base";
import { type Core, pipelineCore } from "@lutsmith/core";
import type { Design } from "../parts/design.js";
import type { NfgOptions } from "../request/options.js";
import { formulaSpecification } from "../request/specification.js";
import { statementOf } from "../request/statement.js";
import { nameOf, notesOf, summaryOf } from "../request/wording.js";
import { boundError } from "./bound/bound.js";
import { piecesOf } from "./bound/pieces.js";
import { buildGenerator } from "./circuit/generator.js";
import { architectureOf, figuresOf } from "./describe/facts.js";
import { picturesOf } from "./describe/pictures.js";
import { type Families, familiesOf } from "./plan/families.js";
import type { Plan } from "./plan/plan.js";
import { Planner } from "./planner.js";

const MAX_LANDMARKS = 1024;
/** Segment ends serve as landmarks and marks; over many periods there are too many to list. */
const MAX_LISTED_PERIODS = 2 ** 8;

/** The best design of each architecture and degree; with `prunes`, only the best of all. */
export async function oneVariableDesigns(
  options: NfgOptions,
  { prunes }: { prunes: boolean },
): Promise<Design[]> {
  const families = familiesOf(options);
  const planner = await Planner.for(await statementOf(options), options);
  const designs: Design[] = [];
  for (const each of prunes ? [families] : oneByOne(families)) {
    const plan = await planner.plan(each);
    if (!plan) continue;
    const architecture = architectureOf(plan);
    const choice = {
      architecture,
      ...(architecture === "polynomial" && { degree: each.degrees[0] }),
    };
    designs.push({ choice, cost: plan.cost, core: () => coreOf(planner, plan, options) });
  }
  if (designs.length === 0) throw nothingFits(families);
  return designs;
}

function coreOf(planner: Planner, plan: Plan, options: NfgOptions): Core {
  const { problem } = planner;
  const module = buildGenerator(nameOf(options), problem, plan);
  const isListable = plan.reductions.every(
    (step) => step.kind !== "repeat" || problem.target.count / 2 ** step.bits <= MAX_LISTED_PERIODS,
  );
  const pieces =
    isListable && plan.approximator.kind === "piecewise" ? piecesOf(plan, problem.target) : [];
  const marked = pieces.filter((_, k) => k % Math.ceil((2 * pieces.length) / MAX_LANDMARKS) === 0);
  const architecture = options.architecture === "polynomial" ? "polynomial" : architectureOf(plan);
  return pipelineCore(
    {
      module,
      specification: formulaSpecification(problem),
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
          planner.bounds.get(plan) ?? boundError(problem, plan, module, work),
      }),
    },
    options,
  );
}

/** From the least arithmetic to the most. */
function oneByOne(families: Families): Families[] {
  const none: Families = { ...families, table: false, multipartite: false, degrees: [] };
  return [
    ...(families.table ? [{ ...none, table: true }] : []),
    ...(families.multipartite ? [{ ...none, multipartite: true }] : []),
    ...families.degrees.map((degree) => ({ ...none, degrees: [degree] })).reverse(),
  ];
}

function nothingFits({ table, multipartite, degrees }: Families): LimitError {
  const limits = [
    table && "a table has at most 2^22 words",
    multipartite && "multipartite tables take at most 2^24 inputs",
    degrees.length > 0 &&
      `polynomials of degree ${degrees[0]} have at most 2^15 segments and 52 bits inside`,
  ];
  return new LimitError(
    `no circuit was found within the limits (${limits.filter(Boolean).join("; ")}); take fewer bits, or allow other architectures or a higher degree`,
  );
}
