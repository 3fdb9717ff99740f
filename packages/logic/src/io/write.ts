import { indices } from "@lutsmith/base";
import { Cover, type Literal, type Term, textOfTerm } from "../cover/cover.js";
import { faninOf, type Network, networkOf } from "../network/network.js";
import { product } from "../network/terms.js";
import { type Names, NameTable } from "./names.js";

/** Yosys refuses a table with more inputs. */
const MAX_BLIF_INPUTS = 12;

/** Names, and the outputs that a cover gives as their complement. */
export interface WriteOptions extends Names {
  readonly inverted?: readonly boolean[];
}

/** A PLA file of type `f`. With `inverted` outputs, a `#.phase` comment says which they are. */
export function writePla(
  cover: Cover,
  { inputNames, outputNames, inverted }: WriteOptions = {},
): string {
  const table = new NameTable((name) => name.replace(/[\s\p{Cc}]|^#|\\$/gu, "_"));
  const lines = [`.i ${cover.inputs}`, `.o ${cover.outputs}`];
  if (inputNames) lines.push(`.ilb ${table.claimAll(inputNames, cover.inputs, "x").join(" ")}`);
  if (outputNames) lines.push(`.ob ${table.claimAll(outputNames, cover.outputs, "y").join(" ")}`);
  if (inverted?.includes(true)) {
    lines.push("# A column with 0 below gives the complement of its output.");
    lines.push(`#.phase ${inverted.map((each) => Number(!each)).join("")}`);
  }
  // ABC cannot read a file without cubes.
  const rows =
    cover.size > 0 ? cover.rows() : [`${"-".repeat(cover.inputs)} ${"0".repeat(cover.outputs)}`];
  return [...lines, ".type f", `.p ${rows.length}`, ...rows, ".e", ""].join("\n");
}

/**
 * A BLIF model with a table for each output of a cover, or for each gate of a network. One with more
 * than 12 inputs becomes a tree of tables.
 */
export function writeBlif(logic: Cover | Network, options: WriteOptions = {}): string {
  const { inputs, outputs, sums, signals, table } = equationsOf(logic, options, (name) =>
    name.replace(/[\s\p{Cc}#\\]/gu, "_"),
  );
  const tables: string[] = [];
  const partOf = (name: string, terms: readonly Term[]): Literal => {
    const signal = signals.push(table.claim(`${name}_part`)) - 1;
    write(signals[signal], terms, name);
    return 2 * signal;
  };
  const write = (name: string, terms: readonly Term[], stem = name): void => {
    const fanin = faninOf({ terms });
    if (fanin.length > MAX_BLIF_INPUTS) {
      write(
        name,
        narrowed(terms, (part) => partOf(stem, part)),
        stem,
      );
      return;
    }
    const local = (term: Term): Term =>
      term.map((each) => 2 * fanin.indexOf(each >> 1) + (each & 1));
    tables.push([".names", ...fanin.map((signal) => signals[signal]), name].join(" "));
    for (const term of terms) tables.push(`${textOfTerm(local(term), fanin.length)} 1`.trimStart());
  };
  for (const { name, terms } of sums) write(name, terms);
  const head = [".model logic", `.inputs ${inputs.join(" ")}`, `.outputs ${outputs.join(" ")}`];
  return [...head, ...tables, ".end", ""].join("\n");
}

/** The same sum over fewer signals: runs of its products, or of one product's literals, get their own. */
function narrowed(terms: readonly Term[], signalFor: (part: readonly Term[]) => Literal): Term[] {
  if (terms.length === 1) {
    const starts = indices(Math.ceil(terms[0].length / MAX_BLIF_INPUTS)).map(
      (run) => run * MAX_BLIF_INPUTS,
    );
    return [starts.map((start) => signalFor([terms[0].slice(start, start + MAX_BLIF_INPUTS)]))];
  }
  const runs: Term[][] = [[]];
  let support: Term = [];
  for (const term of terms) {
    const wider = [...new Set([...support, ...term.map((literal) => literal >> 1)])];
    const isFull = wider.length > MAX_BLIF_INPUTS && runs[runs.length - 1].length > 0;
    if (isFull) runs.push([]);
    runs[runs.length - 1].push(term);
    support = isFull ? term.map((literal) => literal >> 1) : wider;
  }
  return runs.map((run) => [signalFor(run)]);
}

/** Equations such as `y = a * !b + c;`, in the form that ABC reads. */
export function writeEquations(logic: Cover | Network, options: WriteOptions = {}): string {
  const repair = (name: string): string =>
    name.replace(/[\s\p{Cc}#=;*+!()^]/gu, "_").replace(/^(?=[01]|INORDER|OUTORDER)/, "_");
  const { inputs, outputs, sums, signals } = equationsOf(logic, options, repair);
  const lines = sums.map(({ name, terms }) => {
    const products = terms.map((term) => productText(term, signals, " * ") || "1");
    return `${name} = ${products.join(" + ") || "0"};`;
  });
  return [`INORDER = ${inputs.join(" ")};`, `OUTORDER = ${outputs.join(" ")};`, ...lines, ""].join(
    "\n",
  );
}

/** A product with `!` for a complement; empty for the constant 1. */
export function productText(term: Term, signals: readonly string[], and: string): string {
  return term.map((literal) => (literal & 1 ? "!" : "") + signals[literal >> 1]).join(and);
}

interface Equations {
  readonly inputs: readonly string[];
  readonly outputs: readonly string[];
  readonly sums: readonly { name: string; terms: readonly Term[] }[];
  /** The name of each signal, and the table that can give more. */
  readonly signals: string[];
  readonly table: NameTable;
}

function equationsOf(
  logic: Cover | Network,
  options: WriteOptions,
  repair: (name: string) => string,
): Equations {
  const network = logic instanceof Cover ? networkOf(logic) : logic;
  const table = new NameTable(repair);
  const inputs = table.claimAll(options.inputNames, network.inputs, "x");
  const outputs = table.claimAll(options.outputNames, network.outputs.length, "y");
  const literals = network.outputs.map(
    (literal, at) => literal ^ Number(options.inverted?.[at] ?? false),
  );
  const signals = [...inputs];
  const sums = network.gates.map(({ terms, enable = [] }, index) => {
    const output = literals.indexOf(2 * signals.length);
    const name = output >= 0 ? outputs[output] : table.claim(`n${index}`);
    signals.push(name);
    return { name, terms: product(terms, [enable]) };
  });
  const buffers = indices(outputs.length)
    .filter((at) => signals[literals[at] >> 1] !== outputs[at])
    .map((at) => ({ name: outputs[at], terms: [[literals[at]]] }));
  return { inputs, outputs, sums: [...sums, ...buffers], signals, table };
}
