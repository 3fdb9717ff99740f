import { InputError, LimitError } from "@lutsmith/base";
import type { Manager } from "./manager.js";
import { Arcs } from "./mdd/arcs.js";
import { moveToOrder, sift, type SiftOptions } from "./reorder/sift.js";
import { Swapper } from "./reorder/swapper.js";
import { MAX_NODES } from "./store/layout.js";
import { Roots } from "./store/roots.js";
import { Store, StoreFull } from "./store/store.js";
import { Variables } from "./variables.js";

/** A store smaller than this grows rather than collects. */
const MIN_NODES_TO_COLLECT = 2 ** 15;
const FIRST_SIFT_NODES = 2 ** 13;

/**
 * Runs operations on a store, and decides when to collect and to reorder. Both happen only between
 * operations, so an operation needs no protection for its intermediate results. One that runs out
 * of nodes is abandoned, and tried again if tidying up may help.
 */
export class Engine {
  readonly store: Store;
  readonly variables: Variables;
  readonly arcs: Arcs;
  readonly roots = new Roots();
  maxNodes = MAX_NODES;
  autoSift = false;
  collections = 0;
  reorderings = 0;

  private busy = false;
  private siftAt = FIRST_SIFT_NODES;
  /** The nodes that the last operation made: a guess at what the next one needs. */
  private recentGrowth = 0;

  constructor(
    readonly manager: Manager,
    initialNodes: number,
  ) {
    this.store = new Store(initialNodes);
    this.arcs = new Arcs(this.store);
    this.variables = new Variables(this.store);
  }

  /** Runs `operation`, perhaps more than once. Its result must be rooted before the next run. */
  run<T>(operation: () => T): T {
    if (this.busy) return operation();
    this.makeRoom();
    for (let attempt = 0; ; attempt++) {
      const before = this.store.used;
      this.store.limit = this.autoSift ? Math.min(this.siftAt, this.maxNodes) : this.maxNodes;
      this.busy = true;
      try {
        const result = operation();
        this.recentGrowth = this.store.used - before;
        return result;
      } catch (error) {
        if (!(error instanceof StoreFull)) throw error;
      } finally {
        this.busy = false;
      }
      this.recover(attempt, before);
    }
  }

  /** The same without automatic sifting, which would change the order in the middle of a walk. */
  runInOrder<T>(operation: () => T): T {
    const { autoSift } = this;
    this.autoSift = false;
    try {
      return this.run(operation);
    } finally {
      this.autoSift = autoSift;
    }
  }

  collect(): void {
    if (this.busy) {
      throw new InputError("a manager cannot collect or reorder inside one of its own operations");
    }
    this.store.collect(this.roots.edges());
    this.collections++;
  }

  sift(options: SiftOptions): void {
    this.reorder((swapper) => {
      sift(swapper, options, this.maxNodes);
    });
    this.siftAt = Math.max(FIRST_SIFT_NODES, 4 * this.store.used);
  }

  setOrder(order: readonly number[]): void {
    if (order.every((variable, level) => this.store.order[level] === variable)) return;
    this.reorder((swapper) => {
      moveToOrder(swapper, order, this.maxNodes);
    });
  }

  private reorder(work: (swapper: Swapper) => void): void {
    this.collect();
    // The budget is checked between swaps, because the way back must always be open.
    this.store.limit = MAX_NODES;
    try {
      work(new Swapper(this.store, this.roots.edges()));
    } finally {
      this.collect();
      this.reorderings++;
    }
  }

  private makeRoom(): void {
    const { store } = this;
    if (store.capacity < MIN_NODES_TO_COLLECT) return;
    if (store.used + 1.5 * this.recentGrowth < 0.9 * store.capacity) return;
    this.collect();
    if (store.used + this.recentGrowth > 0.7 * store.capacity) store.grow();
    this.recentGrowth = 0;
  }

  /** Prepares another attempt at an operation that began with `before` nodes in use, or throws. */
  private recover(attempt: number, before: number): void {
    const { store } = this;
    const reached = store.limit;
    this.collect();
    const hadGarbage = attempt === 0 && store.used < before;
    if (reached < this.maxNodes) {
      if (hadGarbage && store.used < reached / 2) return;
      if (attempt < 2) this.sift({});
      if (attempt > 0) this.siftAt = Math.max(this.siftAt, 4 * reached);
    } else if (this.autoSift && attempt === 0) {
      this.sift({});
    } else if (!hadGarbage) {
      throw new LimitError(
        `the operation needs more than the budget of ${this.maxNodes} nodes, ` +
          `of which diagrams in use hold ${store.used}`,
      );
    }
  }
}
