import { bitLength, checkWhole, quote, type ReadOptions, type Source } from "@lutsmith/base";
import { identifierFrom } from "@lutsmith/netlist";
import type { FunctionDefinition, FunctionRow } from "../function/definition.js";
import {
  faultAt,
  type Field,
  linesOf,
  nothingIn,
  rowsOf,
  separatorOf,
  unsignedOf,
} from "./rows.js";

const ANY = /^([-x*?]|\u2013)$/i;

/** How to read a function's table. */
export interface FunctionTableOptions extends ReadOptions {
  /** How many of the last columns are outputs; 1 by default. */
  readonly outputs?: number;
}

/**
 * Reads a table of whole numbers, with a column for each input and output, and `-` for any value.
 * A header names the ports; `name:8` gives a width, and `name/10` an input's radix. Otherwise a port
 * has the bits of its greatest value.
 */
export function readFunctionTable(
  source: Source,
  options: FunctionTableOptions = {},
): FunctionDefinition {
  const { outputs: outputCount = 1 } = options;
  checkWhole("the number of outputs", outputCount, 1, 1024);
  const lines = linesOf(source, options, /#|\/\//);
  const all = rowsOf(lines, separatorOf(lines));
  const isValue = ({ text }: Field): boolean => /^(\d|[-*?]$)/.test(text);
  const heads = all.at(0)?.some(isValue) ? undefined : all.at(0);
  const body = all.slice(heads ? 1 : 0);
  if (body.length === 0) throw nothingIn(options, "rows");
  const columnCount = all[0].length;
  const inputCount = columnCount - outputCount;
  if (inputCount < 1)
    throw faultAt(
      all[0][0],
      options,
      `${columnCount} columns leave no input beside ${outputCount} outputs`,
    );
  const table = body.map((row) => {
    if (row.length !== columnCount)
      throw faultAt(row[0], options, `expected ${columnCount} columns, but found ${row.length}`);
    return row.map((field) => valueOf(field, options));
  });
  const ports = all[0].map((_, column) => {
    const [, label = "", mark, size] =
      /^(.*?)(?:([:/])(\d+))?$/s.exec(heads?.[column].text ?? "") ?? [];
    const usual = column < inputCount ? `x${column}` : `y${column - inputCount}`;
    const greatest = table.reduce(
      (most, row) => ((row[column] ?? 0n) > most ? (row[column] ?? 0n) : most),
      1n,
    );
    const bits =
      mark === ":" ? Number(size) : bitLength(mark === "/" ? Number(size) - 1 : greatest);
    const tooLarge = table.findIndex((row) =>
      mark === "/" ? (row[column] ?? 0n) >= Number(size) : bitLength(row[column] ?? 0n) > bits,
    );
    if (tooLarge >= 0)
      throw faultAt(
        body[tooLarge][column],
        options,
        `${quote(body[tooLarge][column].text)} does not fit ${quote(heads?.[column].text ?? usual)}`,
      );
    return {
      name: label === "" ? usual : identifierFrom(label),
      bits,
      radix: mark === "/" ? Number(size) : undefined,
    };
  });
  const rows = table.map((row): FunctionRow => ({
    inputs: row.slice(0, inputCount),
    outputs: row.slice(inputCount),
  }));
  checkRepeats(rows, body, options);
  return {
    inputs: ports
      .slice(0, inputCount)
      .map(({ name, bits, radix }) => (radix === undefined ? { name, bits } : { name, radix })),
    outputs: ports.slice(inputCount).map(({ name, bits }) => ({ name, bits })),
    rows,
  };
}

function valueOf(field: Field, options: ReadOptions): bigint | undefined {
  if (ANY.test(field.text)) return undefined;
  if (/^0\d/.test(field.text))
    throw faultAt(
      field,
      options,
      `${quote(field.text)} may be decimal or binary; drop the zeros, or write 0b before it`,
    );
  const value = unsignedOf(field.text);
  if (value !== undefined) return value;
  throw faultAt(
    field,
    options,
    `expected a whole number from 0, or -, but found ${quote(field.text)}`,
  );
}

function checkRepeats(
  rows: readonly FunctionRow[],
  fields: readonly Field[][],
  options: ReadOptions,
): void {
  const seen = new Map<string, number>();
  rows.forEach(({ inputs, outputs }, at) => {
    const earlier = seen.get(inputs.join()) ?? at;
    if (rows[earlier].outputs.join() !== outputs.join()) {
      throw faultAt(
        fields[at][0],
        options,
        `these inputs have other outputs in line ${fields[earlier][0].line}`,
      );
    }
    seen.set(inputs.join(), earlier);
  });
}
