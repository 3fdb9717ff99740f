import { NONE } from "./layout.js";

/** What a handle holds. While `edge` is not `NONE`, the nodes below it survive collection. */
export interface Root {
  edge: number;
  /** The handle, until the JavaScript collector is asked to watch it. */
  handle: object | undefined;
  /** How many scopes were open around the one that will release it; 0 if none will. */
  depth: number;
}

/** The edges that users hold, and the scopes that release them. */
export class Roots {
  private all: Root[] = [];
  private pruneAt = 4096;
  private readonly scopes: Root[][] = [];
  private registry: FinalizationRegistry<Root> | undefined;

  add(edge: number, handle: object): Root {
    if (this.all.length >= this.pruneAt) this.prune();
    const root = { edge, handle, depth: this.scopes.length };
    this.all.push(root);
    if (root.depth > 0) this.scopes[root.depth - 1].push(root);
    return root;
  }

  edges(): number[] {
    this.prune();
    return this.all.map((root) => root.edge);
  }

  openScope(): void {
    this.scopes.push([]);
  }

  /** Releases the roots of the innermost scope, but hands `results` to the one around it. */
  closeScope(results: ReadonlySet<Root>): void {
    for (const root of this.scopes.pop() ?? []) {
      if (root.depth === 0) continue;
      if (!results.has(root)) release(root);
      else if (--root.depth > 0) this.scopes[root.depth - 1].push(root);
    }
  }

  /**
   * Forgets released roots, and has the others released once their handles are unreachable.
   * Watching a handle is costly, so the short-lived ones and small managers never pay for it.
   */
  private prune(): void {
    this.all = this.all.filter((root) => root.edge !== NONE);
    this.pruneAt = Math.max(4096, this.all.length * 2);
    for (const root of this.all) {
      if (!root.handle || root.depth > 0) continue;
      this.registry ??= new FinalizationRegistry(release);
      this.registry.register(root.handle, root);
      root.handle = undefined;
    }
  }
}

export function release(root: Root): void {
  root.edge = NONE;
  root.handle = undefined;
}
