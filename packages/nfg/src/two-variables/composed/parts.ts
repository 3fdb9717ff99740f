// Reads a formula of two variables as functions of one variable, joined by adds and multiplies.
import {
  argumentsOf,
  type Formula,
  partOf,
  reciprocalOf,
  type Step,
} from "@lutsmith/real/internal";

/** A value in the circuit. Its arguments are positions of earlier parts. */
export type Part =
  | { readonly kind: "input"; readonly axis: number }
  | { readonly kind: "add" | "sub" | "mul" | "min" | "max"; readonly a: number; readonly b: number }
  | { readonly kind: "function"; readonly a: number; readonly formula: Formula };

const MAX_PARTS = 24;

/** The parts, with the result last; or nothing, if the formula has no such structure. */
export function partsOf(formula: Formula): Part[] | undefined {
  const { steps } = formula;
  const sources = sourcesOf(steps);
  const parts: Part[] = [];
  const known = new Map<string, number>();
  const add = (part: Part): number => {
    // Parts are equal whichever text of the user's they came from.
    const key = JSON.stringify(part, (field, value: unknown) =>
      field === "origin" || field === "text" ? undefined : value,
    );
    if (!known.has(key)) known.set(key, parts.push(part) - 1);
    return known.get(key) ?? 0;
  };
  const partFor = (
    position: number,
    change = (own: Formula): Formula => own,
  ): number | undefined => {
    const source = sources[position];
    if (source === undefined || parts.length > MAX_PARTS) return undefined;
    const a = source === position ? joined(steps[position]) : partFor(source);
    if (a === undefined) return undefined;
    const own = change(partOf(formula, position, source));
    const last = own.steps[own.result];
    if (last.kind === "variable") return a;
    const isSquare =
      last.kind === "unary" && last.name === "square" && own.steps[last.a].kind === "variable";
    return add(isSquare ? { kind: "mul", a, b: a } : { kind: "function", a, formula: own });
  };
  const joined = (step: Step): number | undefined => {
    if (step.kind === "variable") return add({ kind: "input", axis: step.index });
    if (step.kind !== "binary" || step.name === "less" || step.name === "equal") return undefined;
    const [a, b] = [
      partFor(step.a),
      partFor(step.b, step.name === "div" ? reciprocalOf : undefined),
    ];
    return a === undefined || b === undefined
      ? undefined
      : add({ kind: step.name === "div" ? "mul" : step.name, a, b });
  };
  const result = partFor(formula.result);
  return result === parts.length - 1 && parts.length <= MAX_PARTS ? parts : undefined;
}

/** For each step, the one earlier value that it is a function of: itself if it joins two, and nothing for a constant. */
function sourcesOf(steps: readonly Step[]): (number | undefined)[] {
  const sources: (number | undefined)[] = [];
  steps.forEach((step, position) => {
    const distinct = [...new Set(argumentsOf(step).flatMap((argument) => sources[argument] ?? []))];
    sources.push(step.kind === "variable" || distinct.length > 1 ? position : distinct.at(0));
  });
  return sources;
}
