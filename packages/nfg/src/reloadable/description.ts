// What must be known of a reloadable circuit to make a memory image for it later. Version 1 also
// stands for the arithmetic in patches/patch.ts and for the memory map in memories.ts.
import { InputError, ParseError, type Source, textOf } from "@lutsmith/base";
import type { Format } from "@lutsmith/netlist";
import { MAX_INPUT_BITS, MAX_OUTPUT_BITS, type Span } from "@lutsmith/real/internal";
import { frameOf } from "../parts/frame.js";
import { MAX_FRACTION_BITS } from "../request/option-table.js";
import { type Term, TERMS } from "../two-variables/patches/fit.js";

const FORMAT = "lutsmith-reloadable-nfg";
const VERSION = 1;
const MAX_BYTES = 2 ** 16;
const MAX_WORDS = 2 ** 20;

/** One memory of the segment index encoder. It has a word for each value of its address. */
export interface CellSize {
  /** The input bits that it reads. */
  readonly bits: number;
  readonly railBits: number;
  readonly weightBits: number;
}

export interface Description {
  readonly inFrac: number;
  /** The codes of x, and then those of y if there is one. */
  readonly spans: readonly Span[];
  readonly output: Format;
  readonly terms: readonly Term[];
  readonly guardBits: number;
  /** The bits of each term's signed coefficient. */
  readonly widths: readonly number[];
  readonly segments: number;
  readonly minDepth: number;
  readonly cells: readonly CellSize[];
}

export function writeDescription(description: Description): string {
  return `${JSON.stringify({ format: FORMAT, version: VERSION, ...description }, null, 2)}\n`;
}

export function readDescription(source: Source, file = "the description"): Description {
  if (source.length > MAX_BYTES)
    throw new InputError(`${file} is too long to be the description of a reloadable circuit`);
  const read = new Reader(file);
  const root = read.object(parsed(textOf(source, file), file), "its content");
  if (root.format !== FORMAT)
    throw new InputError(
      `${file} does not describe a reloadable function generator: its "format" is not "${FORMAT}"`,
    );
  if (root.version !== VERSION)
    throw new InputError(
      `${file} has version ${JSON.stringify(root.version)}, but this Lutsmith reads version ${VERSION}`,
    );
  const spans = read.list(root.spans, "spans", 1, 2).map((item) => {
    const span = read.object(item, "a span");
    const first = read.whole(span.first, "first", -(2 ** MAX_INPUT_BITS), 2 ** MAX_INPUT_BITS);
    return { first, last: read.whole(span.last, "last", first, first + 2 ** 28) };
  });
  const inputBits = spans.reduce((sum, span) => sum + frameOf(span).bits, 0);
  const output = read.object(root.output, "output");
  if (typeof output.signed !== "boolean") throw read.fault("signed", "true or false");
  const listed = read.list(root.terms, "terms", 1, TERMS.length);
  const terms = TERMS.filter((term) => listed.includes(term));
  if (terms.join() !== listed.join() || terms[0] !== "1")
    throw read.fault("terms", `"1" and any of ${TERMS.slice(1).join(", ")}, in this order`);
  let [depth, railsIn] = [0, 0];
  const cells = read.list(root.cells, "cells", 0, inputBits).map((item): CellSize => {
    const cell = read.object(item, "a cell");
    const bits = read.whole(
      cell.bits,
      "bits",
      1,
      Math.min(inputBits - depth, Math.log2(MAX_WORDS) - railsIn),
    );
    [depth, railsIn] = [depth + bits, read.whole(cell.railBits, "railBits", 0, 19)];
    return {
      bits,
      railBits: railsIn,
      weightBits: read.whole(cell.weightBits, "weightBits", 1, 20),
    };
  });
  return {
    inFrac: read.whole(root.inFrac, "inFrac", -MAX_FRACTION_BITS, MAX_FRACTION_BITS),
    spans,
    output: {
      width: read.whole(output.width, "width", 1, MAX_OUTPUT_BITS + 2),
      signed: output.signed,
      fractionBits: read.whole(
        output.fractionBits,
        "fractionBits",
        -MAX_FRACTION_BITS,
        MAX_FRACTION_BITS,
      ),
    },
    terms,
    guardBits: read.whole(root.guardBits, "guardBits", -34, 8),
    widths: read
      .list(root.widths, "widths", terms.length, terms.length)
      .map((width) => read.whole(width, "a width", 1, 53)),
    segments: read.whole(root.segments, "segments", 2, MAX_WORDS),
    minDepth: read.whole(root.minDepth, "minDepth", 0, depth),
    cells,
  };
}

function parsed(text: string, file: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const position = Number(/position (\d+)/.exec(String(error))?.[1] ?? text.length);
    throw new ParseError("this is not JSON", {
      file,
      line: text.slice(0, position).split("\n").length,
    });
  }
}

class Reader {
  constructor(private readonly file: string) {}

  fault(what: string, expected: string): InputError {
    return new InputError(`in ${this.file}, ${what} must be ${expected}`);
  }

  object(value: unknown, what: string): Readonly<Record<string, unknown>> {
    if (typeof value !== "object" || value === null || Array.isArray(value))
      throw this.fault(what, "an object");
    return value as Record<string, unknown>;
  }

  list(value: unknown, what: string, min: number, max: number): readonly unknown[] {
    if (!Array.isArray(value) || value.length < min || value.length > max)
      throw this.fault(what, `a list of ${min} to ${max} items`);
    return value;
  }

  whole(value: unknown, what: string, min: number, max: number): number {
    if (typeof value === "number" && Number.isInteger(value) && value >= min && value <= max)
      return value;
    throw this.fault(what, `a whole number from ${min} to ${max}`);
  }
}
