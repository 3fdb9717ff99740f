// Reads a formula of two variables as functions of one variable, joined by adds and multiplies.
import type { Formula, Step } from "../formula/formula.js";

/** A value in the circuit. Its arguments are positions of earlier parts. */
export type Part =
  | { readonly kind: "input"; readonly axis: number }
  | { readonly kind: "add" | "sub" | "mul" | "min" | "max"; readonly a: number; readonly b: number }
  | { readonly kind: "function"; readonly a: number; readonly formula: string };

const MAX_PARTS = 24;
const MAX_TEXT = 4000;
const SIGNS: Readonly<Record<string, string>> = {
  add: "+",
  sub: "-",
  mul: "*",
  div: "/",
  less: "<",
  equal: "==",
};

/** The parts, with the result last; or nothing, if the formula has no such structure. */
export function partsOf(formula: Formula): Part[] | undefined {
  const { steps } = formula;
  const sources = sourcesOf(steps);
  const parts: Part[] = [];
  const known = new Map<string, number>();
  const add = (part: Part): number => {
    const key = JSON.stringify(part);
    if (!known.has(key)) known.set(key, parts.push(part) - 1);
    return known.get(key) ?? 0;
  };
  const partFor = (position: number, wrap = (text: string): string => text): number | undefined => {
    const source = sources[position];
    if (source === undefined || parts.length > MAX_PARTS) return undefined;
    const text = wrap(textOf(steps, position, source));
    const a = source === position ? joined(steps[position]) : partFor(source);
    if (a === undefined || text.length > MAX_TEXT) return undefined;
    if (text === "x") return a;
    return add(
      text === "(x)^2" ? { kind: "mul", a, b: a } : { kind: "function", a, formula: text },
    );
  };
  const joined = (step: Step): number | undefined => {
    if (step.kind === "variable") return add({ kind: "input", axis: step.index });
    if (step.kind !== "binary" || step.name === "less" || step.name === "equal") return undefined;
    const [a, b] = [
      partFor(step.a),
      partFor(step.b, step.name === "div" ? (text) => `1/(${text})` : undefined),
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

function argumentsOf(step: Step): number[] {
  if (step.kind === "select") return [step.test, step.a, step.b];
  return step.kind === "binary" ? [step.a, step.b] : step.kind === "unary" ? [step.a] : [];
}

/** A step as a formula, in which x stands for step `variable`. */
function textOf(steps: readonly Step[], result: number, variable: number): string {
  const texts: string[] = [];
  steps.slice(0, result + 1).forEach((step, position) => {
    const [a, b, c] = argumentsOf(step).map((argument) => texts[argument]);
    let text: string;
    if (position === variable || step.kind === "variable") text = "x";
    else if (step.kind === "number") text = step.digits;
    else if (step.kind === "pi") text = "pi";
    else if (step.kind === "select") text = `(${a} ? ${b} : ${c})`;
    else if (step.kind === "binary")
      text = step.name in SIGNS ? `(${a}${SIGNS[step.name]}${b})` : `${step.name}(${a}, ${b})`;
    else
      text =
        step.name === "neg"
          ? `(-${a})`
          : step.name === "square"
            ? `(${a})^2`
            : `${step.name}(${a})`;
    // Shared steps can make a text grow beyond use; one that is too long is refused by its length.
    texts.push(text.slice(0, MAX_TEXT + 1));
  });
  return texts[result];
}
