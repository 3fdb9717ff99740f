import { InputError, LimitError, Pacer } from "@lutsmith/base";
import type { Bdd } from "@lutsmith/dd";
import { type Format, type Module, rangeOf, type Values } from "@lutsmith/netlist";
import { contains, decode, describeFormat, stagesOf } from "@lutsmith/netlist/internal";
import { type Claim, type Proof, ProofError, type ProveOptions, type Words } from "./claim.js";
import { findPath } from "./reach.js";
import { type System, systemOf } from "./system.js";
import type { Word } from "./words.js";

/** A false condition, and a value for every variable in each cycle up to where it is false. */
interface Failure {
  readonly condition: string;
  readonly points: readonly (readonly boolean[])[];
}

type Conditions = readonly (readonly [name: string, holds: Bdd])[];

/**
 * Proves a claim about a netlist for every legal input and, if it has state, in every cycle from
 * power-up. Latency is set aside: each output is taken with the inputs that it belongs to.
 *
 * A false claim throws a {@link ProofError} with a counterexample. BDDs suit sums, comparisons,
 * tables and control logic; a wide product of two variables ends in a `LimitError`.
 *
 * @example
 * ```ts
 * const triple = (times: (x: Signal) => Signal) =>
 *   module("triple", (m) => m.output("y", times(m.input("x", uint(64)))));
 * await prove(triple((x) => x.add(x).add(x)), { reference: triple((x) => x.mul(3)) });
 * ```
 */
export async function prove(
  module: Module,
  claim: Claim,
  options: ProveOptions = {},
): Promise<Proof> {
  const { reference, statement } = claim;
  // Pipeline registers are read as wires, which is sound only if every node has one stage.
  stagesOf(module);
  if (reference) stagesOf(reference);
  try {
    const system = await systemOf(module, claim, options);
    const failure = await refute(system, claim, conditionsOf(module, claim, system), options);
    if (failure) throw errorOf(module, claim, system, failure);
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
    throw new LimitError(`"${module.name}" is too hard to prove: ${error.message}`);
  }
  const usual = claim.holds ? "meets its specification" : "equal to its reference netlist";
  return { statement: statement ?? usual };
}

async function refute(
  system: System,
  claim: Claim,
  conditions: Conditions,
  options: ProveOptions,
): Promise<Failure | undefined> {
  const { step, initial, stateBits } = system;
  let legal = legalSteps(system, claim);
  if (!legal.intersects(initial)) throw new InputError("the claim allows no input at all");
  let wanted = conditions;
  if (claim.invariant) {
    const invariant = claim.invariant(step);
    const isState = new Set(stateBits.map(({ present }) => present));
    if (!invariant.support().every((variable) => isState.has(variable))) {
      throw new InputError("an invariant may depend on the present state alone");
    }
    const outside = initial.andNot(invariant).pick();
    if (outside) return { condition: "the invariant at power-up", points: [outside] };
    const after = invariant.compose(new Map(stateBits.map(({ present, next }) => [present, next])));
    wanted = [...conditions, ["the invariant after the step", after]];
    legal = legal.and(invariant);
  }
  const doubtful = wanted.filter(([, holds]) => !legal.entails(holds));
  if (doubtful.length === 0) return undefined;
  if (claim.invariant || stateBits.length === 0) {
    const [condition, holds] = doubtful[0];
    return { condition, points: [legal.andNot(holds).pick() ?? []] };
  }
  const bad = legal.andNot(step.manager.and(doubtful.map(([, holds]) => holds)));
  const points = await findPath(system, { legal, bad }, new Pacer(options));
  if (!points) return undefined;
  const [[condition]] = doubtful.filter(([, holds]) => !holds.evaluate(points[points.length - 1]));
  return { condition, points };
}

function legalSteps({ step, algebra, inputFormats }: System, { ranges = {}, assume }: Claim): Bdd {
  const limits = Object.entries(ranges).flatMap(([name, range]) => {
    const format = inputFormats.get(name);
    if (!format || !contains(rangeOf(format), range)) {
      throw new InputError(`no input "${name}" takes the range ${range.min} to ${range.max}`);
    }
    const [min, max] = [range.min, range.max].map((end) => algebra.constant(format.width, end));
    const word = step.inputs[name];
    return [algebra.less(word, min, format).not(), algebra.less(max, word, format).not()];
  });
  return step.manager.and([...limits, ...(assume ? [assume(step)] : [])]);
}

function conditionsOf(module: Module, { holds, reference }: Claim, system: System): Conditions {
  const { step, algebra } = system;
  // Words in one format, so that equal bits mean equal values.
  const widened = (word: Word, { signed }: Format, width: number): Word =>
    Array.from({ length: width }, (_, bit) => {
      return word.at(bit) ?? (signed ? word.at(-1) : undefined) ?? algebra.zero;
    });
  const compared = (holds ? [] : (reference?.netlist.outputs ?? [])).flatMap(({ name, format }) => {
    const own = module.netlist.outputs.find((output) => output.name === name)?.format;
    if (own?.fractionBits !== format.fractionBits) {
      throw new InputError(
        `the reference has the output "${name}", ${describeFormat(format)}, ` +
          `but in "${module.name}" it is ${own ? describeFormat(own) : "missing"}`,
      );
    }
    const width = Math.max(own.width, format.width) + 1;
    const theirs = widened(step.reference.outputs[name], format, width);
    return widened(step.outputs[name], own, width).map(
      (bit, at) => [name, bit.xnor(theirs[at])] as const,
    );
  });
  const conditions = holds ? Object.entries(holds(step)) : compared;
  if (conditions.length > 0) return conditions;
  throw new InputError("a claim needs a reference netlist or a condition");
}

function errorOf(module: Module, claim: Claim, system: System, failure: Failure): ProofError {
  const { step, inputFormats, stateBits } = system;
  const { condition, points } = failure;
  const last = points[points.length - 1];
  const formatsOf = (each: Module | undefined): Map<string, Format> =>
    new Map(each?.netlist.outputs.map(({ name, format }) => [name, format]));
  const inputsAt = (point: readonly boolean[]): Values => codesOf(step.inputs, point, inputFormats);
  const [inputs, state] = [inputsAt(last), codesOf(step.state, last)];
  const outputs = codesOf(step.outputs, last, formatsOf(module));
  const hasPath = stateBits.length > 0 && !claim.invariant;
  const listed = (values: Values): string =>
    Object.entries(values)
      .slice(0, 16)
      .map(([name, code]) => `${name} = ${code}`)
      .join(", ");
  const expected = codesOf(step.reference.outputs, last, formatsOf(claim.reference));
  const isComparison = !claim.holds && Object.hasOwn(expected, condition);
  const message = [
    `"${module.name}" fails its proof: for ${listed(inputs) || "no input"}`,
    listed(state) && ` in the state ${listed(state)}`,
    hasPath ? ` (cycle ${points.length - 1} from power-up)` : "",
    isComparison
      ? `, ${condition} is ${outputs[condition]} but must be ${expected[condition]}`
      : `, it gives ${listed(outputs)} and breaks "${condition}"`,
  ];
  const path = hasPath ? { path: points.slice(0, -1).map(inputsAt) } : {};
  return new ProofError(message.join(""), { condition, inputs, outputs, state, ...path });
}

function codesOf(
  words: Words,
  point: readonly boolean[],
  formats?: ReadonlyMap<string, Format>,
): Values {
  const entries = Object.entries(words).map(([name, word]): [string, bigint] => {
    const bits = word.reduceRight((high, bit) => 2n * high + BigInt(bit.evaluate(point)), 0n);
    const format = formats?.get(name);
    return [name, format ? decode(format, bits) : bits];
  });
  return Object.fromEntries(entries);
}
