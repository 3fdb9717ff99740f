// The memories of a reloadable circuit, and what a function puts in them.
import { bitLength, greatestOf, LimitError } from "@lutsmith/base";
import { planIndexCascade } from "@lutsmith/cascade";
import { describeSpan } from "@lutsmith/real/internal";
import { limitsOf } from "../request/statement.js";
import { columnName } from "../two-variables/patches/circuit.js";
import { TERMS } from "../two-variables/patches/fit.js";
import { Patcher } from "../two-variables/patches/patch.js";
import { startsOf } from "../two-variables/patches/planar.js";
import { cutAxes, Tree } from "../two-variables/patches/tree.js";
import type { Surface } from "../two-variables/target/surface.js";
import type { Description } from "./description.js";

export interface Memory {
  readonly name: string;
  readonly words: number;
  readonly width: number;
}

export function maxDepthOf({ cells }: Description): number {
  return cells.reduce((sum, { bits }) => sum + bits, 0);
}

/** In the order of the address map: the encoder's cells, the depths, and each term's coefficients. */
export function memoriesOf(description: Description): Memory[] {
  const { cells, segments, terms, widths, minDepth } = description;
  return [
    ...cells.map(({ bits, railBits, weightBits }, k) => ({
      name: `encoder_${k}`,
      words: 2 ** (bits + (k === 0 ? 0 : cells[k - 1].railBits)),
      width: railBits + weightBits,
    })),
    {
      name: "depth",
      words: segments,
      width: Math.max(bitLength(maxDepthOf(description) - minDepth), 1),
    },
    ...terms.map((term, k) => ({ name: columnName(term), words: segments, width: widths[k] })),
  ];
}

/** A write's address is a memory's number above this many bits for the word. */
export function wordAddressBits(memories: readonly Memory[]): number {
  return bitLength(greatestOf(memories.map(({ words }) => words)) - 1);
}

/** Every word of each memory, as an unsigned integer. Throws a `LimitError` that says what does not fit. */
export async function contentsFor(
  description: Description,
  surface: Surface,
  tick: () => Promise<void>,
): Promise<bigint[][]> {
  const { terms, guardBits, widths, segments, minDepth, cells, output } = description;
  const refuse = (what: string): LimitError =>
    new LimitError(`${surface.contract.source.text} does not fit this circuit: ${what}`);
  const [[least, greatest], [min, max]] = [
    surface.narrowestFormat(output.fractionBits),
    output,
  ].map(limitsOf);
  if (least < min || greatest > max)
    throw refuse(
      `its values pass the output's range, ${describeSpan({ first: min, last: max }, output.fractionBits)}`,
    );

  const maxDepth = maxDepthOf(description);
  const rules = {
    maxLeaves: 4 * segments,
    minDepth,
    maxDepth,
    widths: TERMS.map((term) => widths[terms.indexOf(term)] ?? 0),
  };
  const leaves = await new Tree(new Patcher(surface, terms), guardBits, false).grow(rules, tick);
  if (leaves === "too deep")
    throw refuse(
      `it needs finer segments than the encoder's ${maxDepth} input bits can tell apart`,
    );
  if (leaves === "too many" || leaves.length > segments) {
    throw refuse(
      `it needs ${leaves === "too many" ? `more than ${4 * segments}` : leaves.length} segments, and there is room for ${segments}`,
    );
  }
  if (leaves.some(({ codes }) => Math.abs(codes[0]) >= 2 ** (widths[0] - 1)))
    throw refuse(`its constants need more than ${widths[0]} bits`);

  const cascade = planIndexCascade(startsOf(leaves), cutAxes(surface.frames).length, {
    cellBits: cells.map(({ bits }) => bits),
  });
  const encoder = cascade.cells.map(({ rails, weights }, k) => {
    const { railBits, weightBits } = cells[k];
    const needs = [bitLength(greatestOf(rails)), bitLength(greatestOf(weights))];
    if (needs[0] > railBits || needs[1] > weightBits) {
      throw refuse(
        `cell ${k} of the encoder needs ${needs[0]} rails and ${needs[1]} bits of weight, and has ${railBits} and ${weightBits}`,
      );
    }
    return rails.map((rail, address) => weights[address] * 2 ** railBits + rail);
  });
  const columns = [
    ...encoder,
    leaves.map(({ depth }) => depth - minDepth),
    ...terms.map((term) => leaves.map(({ codes }) => codes[TERMS.indexOf(term)])),
  ];
  return memoriesOf(description).map(({ words, width }, k) =>
    Array.from({ length: words }, (_, address) =>
      BigInt.asUintN(width, BigInt(columns[k].at(address) ?? 0)),
    ),
  );
}
