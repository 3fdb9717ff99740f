import { LimitError, quote } from "@lutsmith/base";
import { MAX_VARIABLES } from "../variables.js";
import type { Archive } from "./archive.js";

/** Throws a `ParseError` with this problem. */
export type Fail = (problem: string) => never;

/** What a checked node is. */
interface Shape {
  readonly tag: string;
  /** The level of its variable; of an MDD arc, the value. */
  readonly rank: number;
  /** The length of an MDD arc's tuples. */
  readonly arity: number;
}

/** The tags of the nodes that may lie below each kind of diagram. */
const BELOW = new Map([
  ["bdd", ["bdd", "false"]],
  ["zdd", ["zdd", "false"]],
  ["mdd", ["mdd", "false"]],
  ["mtbdd", ["mtbdd", "value"]],
  ["bmd", ["bmd", "value"]],
  ["evbdd", ["evbdd", "value", "add"]],
]);

/** The length of the entries that are no decision node and no arc. */
const FIELDS = new Map<unknown, number>([
  ["false", 1],
  ["value", 2],
  ["add", 3],
]);

function isIndex(value: unknown, end: number): value is number {
  return Number.isInteger(value) && (value as number) >= 0 && (value as number) < end;
}

/** Accepts only what builds well-formed diagrams. */
export function checkArchive(content: Readonly<Record<string, unknown>>, fail: Fail): Archive {
  const list = (field: string): unknown[] => {
    const value = content[field];
    return Array.isArray(value)
      ? value
      : fail(`expected "${field}" to be a list, not ${quote(value)}`);
  };
  const levels = checkVariables(list("variables"), list("order"), fail);
  const nodes = new NodeChecker(levels, fail);
  for (const entry of list("nodes")) nodes.add(entry);
  const names = new Set<string>();
  for (const diagram of list("diagrams")) {
    const { name, kind, root, arity } = Object(diagram) as Record<string, unknown>;
    if (typeof name !== "string" || names.has(name)) {
      return fail(`expected a diagram with a name of its own, not ${quote(name)}`);
    }
    names.add(name);
    const shape = nodes.shapeAt(root, kind, `the diagram ${quote(name)}`);
    const isEmpty = shape.tag === "false" && (root as number) % 2 === 0;
    if (kind === "mdd" && !(isEmpty ? isIndex(arity, MAX_VARIABLES + 1) : arity === shape.arity)) {
      fail(`the tuples of the diagram ${quote(name)} do not have ${quote(arity)} values`);
    }
  }
  return content as unknown as Archive;
}

/** Returns the level of each variable. */
function checkVariables(
  names: readonly unknown[],
  order: readonly unknown[],
  fail: Fail,
): number[] {
  if (names.length > MAX_VARIABLES) throw new LimitError(`the limit is ${MAX_VARIABLES} variables`);
  const seen = new Set<unknown>();
  for (const name of names) {
    if (typeof name !== "string" || name === "" || seen.has(name)) {
      fail(`expected a variable with a name of its own, not ${quote(name)}`);
    }
    seen.add(name);
  }
  const levels = names.map(() => -1);
  order.forEach((variable, level) => {
    if (isIndex(variable, names.length)) levels[variable] = level;
  });
  if (order.length !== names.length || levels.includes(-1)) {
    fail(`expected the order to list each of the ${names.length} variables once`);
  }
  return levels;
}

class NodeChecker {
  private readonly shapes: Shape[] = [];

  constructor(
    private readonly levels: readonly number[],
    private readonly fail: Fail,
  ) {}

  add(entry: unknown): void {
    const owner = `node ${this.shapes.length}`;
    if (!Array.isArray(entry)) this.fail(`expected ${owner} to be a list, not ${quote(entry)}`);
    this.shapes.push(this.check(entry, owner));
  }

  /** The earlier node that a reference within a diagram of `kind` names. */
  shapeAt(reference: unknown, kind: unknown, owner: string): Shape {
    const tags = typeof kind === "string" ? BELOW.get(kind) : undefined;
    if (!tags) this.fail(`${owner} has the unknown kind ${quote(kind)}`);
    if (!isIndex(reference, 2 * this.shapes.length)) {
      this.fail(`${owner} refers to ${quote(reference)}, which is no earlier node`);
    }
    const shape = this.shapes[reference >> 1];
    const mayBeComplemented = shape.tag === "bdd" || shape.tag === "false";
    if (!tags.includes(shape.tag) || (reference % 2 === 1 && !mayBeComplemented)) {
      this.fail(`${owner} refers to ${reference}, which cannot be part of a diagram of its kind`);
    }
    return shape;
  }

  private check(entry: readonly unknown[], owner: string): Shape {
    const [tag, label, first, second] = entry;
    const length = typeof tag === "string" && BELOW.has(tag) ? 4 : FIELDS.get(tag);
    if (length === undefined) this.fail(`${owner} has the unknown kind ${quote(tag)}`);
    if (entry.length !== length)
      this.fail(`expected ${length} fields in ${owner}, not ${entry.length}`);
    if (tag === "false") return { tag, rank: Infinity, arity: 0 };
    if (!Number.isSafeInteger(label))
      this.fail(`expected an integer in ${owner}, not ${quote(label)}`);
    if (tag === "value") return { tag, rank: Infinity, arity: 0 };
    if (tag === "add") return { ...this.shapeAt(first, "evbdd", owner), tag };
    const low = this.shapeAt(first, tag, owner);
    const high = this.shapeAt(second, tag, owner);
    if (tag === "mdd") {
      const arc = { tag, rank: label as number, arity: high.arity + 1 };
      const isLast = low.tag === "false" && (first as number) % 2 === 0;
      const leadsNowhere = high.tag === "false" && (second as number) % 2 === 0;
      if (
        arc.rank < 0 ||
        leadsNowhere ||
        !(isLast || (low.arity === arc.arity && low.rank > arc.rank))
      ) {
        this.fail(`${owner} is no arc of an MDD: values ascend from 0, and tuples have one length`);
      }
      return arc;
    }
    if (!isIndex(label, this.levels.length))
      this.fail(`${owner} tests the unknown variable ${quote(label)}`);
    const rank = this.levels[label];
    if (rank >= Math.min(low.rank, high.rank))
      this.fail(`${owner} is not above its children in the order`);
    return { tag: tag as string, rank, arity: 0 };
  }
}
