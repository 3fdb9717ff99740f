// Formulas made from the steps of another.
import type { Formula, Step } from "./formula.js";
import { Steps } from "./steps.js";

/** The positions of the steps that a step reads. */
export function argumentsOf(step: Step): number[] {
  if (step.kind === "select") return [step.test, step.a, step.b];
  if (step.kind === "binary") return [step.a, step.b];
  return step.kind === "unary" ? [step.a] : [];
}

/** Step `result` as a function of step `variable` alone. Equal parts get equal lists of steps. */
export function partOf({ steps }: Formula, result: number, variable: number): Formula {
  const own = new Steps();
  const moved = new Map([[variable, own.add({ kind: "variable", index: 0 }, { text: "x" })]]);
  const copy = (position: number): number => {
    const known = moved.get(position);
    if (known !== undefined) return known;
    const { origin, ...operation } = steps[position];
    const args = {
      ...("test" in operation && { test: copy(operation.test) }),
      ...("a" in operation && { a: copy(operation.a) }),
      ...("b" in operation && { b: copy(operation.b) }),
    };
    const added = own.add({ ...operation, ...args }, origin);
    moved.set(position, added);
    return added;
  };
  return {
    text: steps[result].origin.text,
    variables: ["x"],
    result: copy(result),
    steps: own.list,
  };
}

/** One over a formula. */
export function reciprocalOf(formula: Formula): Formula {
  const steps = new Steps();
  for (const { origin, ...operation } of formula.steps) steps.add(operation, origin);
  const text = `1/(${formula.text})`;
  const result = steps.binary("div", steps.number("1"), formula.result, { text });
  return { ...formula, text, steps: steps.list, result };
}
