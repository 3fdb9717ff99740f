import { InputError, quote } from "@lutsmith/base";
import type { Engine } from "./engine.js";
import type { Manager } from "./manager.js";
import type { BinaryKind } from "./rules/rules.js";
import { NONE } from "./store/layout.js";
import { release, type Root } from "./store/roots.js";

/**
 * A handle on an immutable diagram. Its nodes live as long as it does, and it means the same after
 * any collection or reordering. Using a handle that was released throws an `InputError`.
 */
export abstract class Diagram {
  /** Which kind of diagram this is. */
  abstract readonly kind: BinaryKind | "mdd";
  /** @internal */
  readonly root: Root;
  /** @internal */
  readonly engine: Engine;

  /** @internal */
  constructor(engine: Engine, edge: number) {
    this.engine = engine;
    this.root = engine.roots.add(edge, this);
  }

  /** The manager that holds the nodes. */
  get manager(): Manager {
    return this.engine.manager;
  }

  /**
   * A key for maps: equal diagrams of one kind and manager have equal ids, and others do not.
   * An id outlasts collection and reordering, as long as a handle on the diagram does.
   */
  get id(): number {
    return this.edge;
  }

  /** @internal */
  get edge(): number {
    if (this.root.edge === NONE) {
      throw new InputError(
        "this diagram was released by dispose() or at the end of its scope; " +
          "return it from the scope or call keep() to use it later",
      );
    }
    return this.root.edge;
  }

  /** Whether both are the same function or set. Takes constant time. */
  equals(other: this): boolean {
    return this.edge === this.operand(other);
  }

  /** Another handle on the same diagram, with a lifetime of its own. */
  clone(): this {
    return this.wrap(this.edge);
  }

  /** Exempts this handle from every open scope. */
  keep(): this {
    this.operand(this);
    this.root.depth = 0;
    return this;
  }

  /** Releases this handle, so that its nodes can be collected. Other handles are not affected. */
  dispose(): void {
    release(this.root);
  }

  /** The number of nodes, terminals included. */
  abstract nodeCount(): number;

  /** @internal */
  abstract wrap(edge: number): this;

  /** @internal */
  protected derive(operation: () => number): this {
    return this.wrap(this.engine.run(operation));
  }

  /** @internal */
  protected operand(other: Diagram): number {
    return edgeOf(this.engine, other, this.kind);
  }
}

/** The edge of a user's diagram, which must belong to `engine` and be of `kind`, if one is given. */
export function edgeOf(engine: Engine, diagram: unknown, kind?: Diagram["kind"]): number {
  if (!(diagram instanceof Diagram)) {
    throw new InputError(`expected a diagram, not ${quote(diagram)}`);
  }
  if (diagram.engine !== engine) {
    throw new InputError(
      "these diagrams belong to two managers; save one and load it into the other",
    );
  }
  if (kind !== undefined && diagram.kind !== kind) {
    throw new InputError(`expected a diagram of kind ${kind}, not ${diagram.kind}`);
  }
  return diagram.edge;
}

/** The engine that a user's diagrams share. There must be at least one. */
export function engineOf(diagrams: readonly unknown[]): Engine {
  const [first] = diagrams;
  if (!(first instanceof Diagram)) throw new InputError(`expected a diagram, not ${quote(first)}`);
  for (const diagram of diagrams) edgeOf(first.engine, diagram);
  return first.engine;
}

/** The roots of the diagrams in a value, searched through arrays, maps, sets and plain objects. */
export function rootsWithin(value: unknown): Set<Root> {
  const roots = new Set<Root>();
  const containers = new Set<Iterable<unknown>>();
  const seen = new Set<object>();
  const visit = (item: unknown): void => {
    if (typeof item !== "object" || item === null || seen.has(item)) return;
    seen.add(item);
    if (item instanceof Diagram) roots.add(item.root);
    else if (item instanceof Map) containers.add(item.keys()).add(item.values());
    else if (Array.isArray(item) || item instanceof Set) containers.add(item);
    else if (isPlain(item)) containers.add(Object.values(item));
  };
  visit(value);
  for (const container of containers) for (const item of container) visit(item);
  return roots;
}

function isPlain(item: object): boolean {
  const prototype: unknown = Object.getPrototypeOf(item);
  return prototype === Object.prototype || prototype === null;
}
