// Functions as truth tables, and evaluators that share no code with the package.
import fc from "fast-check";
import { expect } from "vitest";
import { type Network, readPla } from "../src/index.js";

export const range = (count: number) => Array.from({ length: count }, (_, at) => at);
export const bitsOf = (value: number, width: number) => value.toString(2).padStart(width, "0");
export const matches = (cube: string, point: string) =>
  range(point.length).every((at) => cube[at] === "-" || cube[at] === point[at]);

export interface Table {
  inputs: number;
  /** For each input, a 0, 1 or - for each output. */
  values: string[];
  text: string;
}

export function tableOf(inputs: number, valueAt: (x: number) => string, type = "fd"): Table {
  const values = range(2 ** inputs).map(valueAt);
  const rows = values.map((value, x) => `${bitsOf(x, inputs)} ${value}`);
  return {
    inputs,
    values,
    text: `.i ${inputs}\n.o ${values[0].length}\n.type ${type}\n${rows.join("\n")}\n`,
  };
}

export const countOnes = (inputs: number) =>
  tableOf(inputs, (x) =>
    bitsOf(x.toString(2).replaceAll("0", "").length, inputs.toString(2).length),
  );

export const logicOf = ({ text }: Table) => readPla(text);

export const tables = (maxInputs: number, maxOutputs: number) =>
  fc
    .tuple(
      fc.integer({ min: 1, max: maxInputs }),
      fc.integer({ min: 1, max: maxOutputs }),
      fc.constantFrom("fd", "fr", "fdr"),
      fc.constantFrom("01", "01-", "0001", "0111-"),
    )
    .chain(([inputs, outputs, type, alphabet]) => {
      const value = fc.string({
        unit: fc.constantFrom(...alphabet),
        minLength: outputs,
        maxLength: outputs,
      });
      const values = fc.array(value, { minLength: 2 ** inputs, maxLength: 2 ** inputs });
      return values.map((list) => tableOf(inputs, (x) => list[x], type));
    });

export function expectTable({ inputs, values }: Table, evaluate: (point: string) => string) {
  expect(values.findIndex((value, x) => !matches(value, evaluate(bitsOf(x, inputs))))).toBe(-1);
}

export function evaluateRows(rows: string[], outputs: number, point: string) {
  const fed = rows.filter((row) => matches(row, point)).map((row) => row.slice(-outputs));
  return range(outputs)
    .map((at) => Number(fed.some((row) => row[at] === "1")))
    .join("");
}

export function evaluateNetwork({ gates, outputs }: Network, point: string) {
  const values = [...point].map(Number);
  const isTrue = (literal: number) => values[literal >> 1] !== (literal & 1);
  for (const { terms, enable = [] } of gates) {
    values.push(Number(enable.every(isTrue) && terms.some((term) => term.every(isTrue))));
  }
  return outputs.map((literal) => Number(isTrue(literal))).join("");
}
