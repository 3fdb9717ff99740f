import { RULES } from "../rules/kinds.js";
import { isDecision, TERMINAL, WEIGHTED } from "../store/layout.js";
import type { Store } from "../store/store.js";

/**
 * Exchanges neighbouring variables in place (Rudell, 1993). Every node keeps its index and its
 * meaning, so handles need no update. Reference counts exist only while a swapper does.
 */
export class Swapper {
  /** The number of live decision nodes. */
  size = 0;
  private references: Int32Array;
  /** Edges to the live nodes of each variable. */
  private readonly nodesOf: number[][];
  private collectAt: number;

  /** The store must hold no garbage. */
  constructor(
    readonly store: Store,
    private readonly roots: readonly number[],
  ) {
    this.references = new Int32Array(store.capacity);
    this.nodesOf = store.order.map(() => []);
    this.collectAt = this.nextCollection();
    for (const root of roots) this.retain(root);
  }

  countOf(variable: number): number {
    return this.nodesOf[variable].length;
  }

  /** Exchanges the variables at `level` and `level + 1`. If it throws, nothing has changed. */
  swap(level: number): void {
    const { order, levels } = this.store;
    const upper = order[level];
    const lower = order[level + 1];
    if (this.countOf(upper) > 0 && this.countOf(lower) > 0) this.exchangeNodes(upper, lower);
    order[level] = lower;
    order[level + 1] = upper;
    levels[lower + 1] = level;
    levels[upper + 1] = level + 1;
  }

  private exchangeNodes(upper: number, lower: number): void {
    const { store } = this;
    const staying: number[] = [];
    const moving: number[] = [];
    for (const edge of this.nodesOf[upper]) {
      const rules = RULES[store.header(edge) & 7];
      const low = store.low(edge);
      const high = store.high(edge);
      if (rules.top(store, low) !== lower && rules.top(store, high) !== lower) {
        staying.push(edge);
        continue;
      }
      moving.push(
        edge,
        rules.make(store, upper, rules.low(store, low, lower), rules.low(store, high, lower)),
        rules.make(store, upper, rules.high(store, low, lower), rules.high(store, high, lower)),
      );
    }
    if (moving.length === 0) return;
    this.nodesOf[upper] = staying;
    this.rewrite(moving, lower);
  }

  /** `moving` holds triples: a node that now tests `variable`, and its new children. */
  private rewrite(moving: readonly number[], variable: number): void {
    const { store } = this;
    if (this.references.length < store.capacity) {
      const grown = new Int32Array(store.capacity);
      grown.set(this.references);
      this.references = grown;
    }
    for (let at = 0; at < moving.length; at += 3) {
      this.retain(moving[at + 1]);
      this.retain(moving[at + 2]);
    }
    for (let at = 0; at < moving.length; at += 3) {
      const edge = moving[at];
      const low = store.low(edge);
      const high = store.high(edge);
      const header = (variable << 3) | (store.header(edge) & 7);
      store.rewrite(edge >> 1, header, moving[at + 1], moving[at + 2]);
      this.drop(low);
      this.drop(high);
    }
    const survivors = this.nodesOf[variable].filter((edge) => this.references[edge >> 1] > 0);
    for (let at = 0; at < moving.length; at += 3) survivors.push(moving[at]);
    this.nodesOf[variable] = survivors;
    // Weights that were only looked at are never counted, so only a collection frees them.
    if (store.used > this.collectAt) {
      store.collect(this.roots);
      this.collectAt = this.nextCollection();
    }
  }

  private nextCollection(): number {
    return 3 * this.store.used + this.store.capacity / 8;
  }

  /** Counts one more reference, and adopts the nodes that had none. */
  private retain(root: number): void {
    const { store, references } = this;
    if (references[root >> 1]++ > 0) return;
    const adopted = [root];
    for (let edge = adopted.pop(); edge !== undefined; edge = adopted.pop()) {
      const header = store.header(edge);
      if (isDecision(header)) {
        this.nodesOf[header >> 3].push(edge & ~1);
        this.size++;
      } else if (header !== WEIGHTED) {
        continue;
      }
      if (references[store.low(edge) >> 1]++ === 0) adopted.push(store.low(edge));
      if (references[store.high(edge) >> 1]++ === 0) adopted.push(store.high(edge));
    }
  }

  /** Only nodes of the lower variable and weights can die in a swap, so this recursion is short. */
  private drop(edge: number): void {
    const { store } = this;
    const header = store.header(edge);
    if (--this.references[edge >> 1] > 0 || header === TERMINAL) return;
    const low = store.low(edge);
    const high = store.high(edge);
    if (header !== WEIGHTED) this.size--;
    store.release(edge >> 1);
    this.drop(low);
    this.drop(high);
  }
}
