import { checkSource, ParseError, quote, type Source, textOf } from "@lutsmith/base";
import type { Bdd } from "../bdd/bdd.js";
import { type Loaded, type LoadOptions, restore } from "./archive.js";
import { Body } from "./dddmp-body.js";
import { Header, type Line } from "./dddmp-header.js";

/**
 * Reads BDDs from a file in CUDD's DDDMP format, in text or binary mode. Roots without names are
 * `f0`, `f1`, … A corrupt file throws a `ParseError` and leaves the manager as it was.
 */
export function fromDddmp(source: Source, { manager, file }: LoadOptions = {}): Loaded<Bdd> {
  checkSource(source, file);
  const recordsAt = typeof source === "string" ? undefined : binaryStart(source);
  const lines = textOf(source.slice(0, recordsAt), file)
    .split("\n")
    .map((text, at) => ({ number: at + 1, text: text.trim() }))
    .filter(({ text }) => text !== "" && !text.startsWith("#"));
  const start = lines.findIndex(({ text }) => text === ".nodes");
  const header = new Header(start < 0 ? lines : lines.slice(0, start), file);
  if (start < 0) header.fail(".nodes", "the file ends before .nodes");
  const { variables, order, support } = header.variables();
  const count = header.count(".nnodes");
  const body = new Body(support, file);
  if (header.choice(".mode", ["A", "B"]) === "A") {
    const nodeLines = beforeEnd(lines.slice(start), file);
    if (nodeLines.length !== count)
      header.fail(".nnodes", `.nnodes is ${count}, but ${nodeLines.length} nodes follow`);
    for (const line of nodeLines) body.readLine(line);
  } else if (typeof source === "string" || recordsAt === undefined) {
    header.fail(".mode", "a file in binary mode must be given as its unchanged bytes");
  } else {
    body.readRecords(source.subarray(recordsAt), count);
  }
  const roots = header.integers(".rootids", header.count(".nroots"), -count, count);
  if (roots.includes(0)) header.fail(".rootids", "there is no node 0");
  const names = header.names(".rootnames", roots.length);
  const diagrams = roots.map((id, at) => ({
    name: names?.[at] ?? `f${at}`,
    kind: "bdd" as const,
    root: body.referenceTo(id),
  }));
  return restore({ variables, order, diagrams, nodes: body.nodes }, manager) as Loaded<Bdd>;
}

/** Where the records of a file in binary mode begin. */
function binaryStart(bytes: Uint8Array): number | undefined {
  // The first record is the terminal, and begins with the first zero byte.
  const head = new TextDecoder("latin1").decode(bytes.subarray(0, bytes.indexOf(0) + 1));
  const nodes = /^\.nodes[ \t\r]*\n/m.exec(head);
  return nodes && /^\.mode\s+B\b/m.test(head) ? nodes.index + nodes[0].length : undefined;
}

/** The lines between the first, which is `.nodes`, and `.end`. */
function beforeEnd(lines: readonly Line[], file: string | undefined): Line[] {
  const { text, number } = lines[lines.length - 1];
  if (text === ".end") return lines.slice(1, -1);
  throw new ParseError(`expected the file to end with .end, not ${quote(text)}`, {
    file,
    line: number,
  });
}
