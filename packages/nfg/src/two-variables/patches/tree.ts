// The recursive segmentation of Nagayama, Butler and Sasao, "Programmable numerical function
// generators for two-variable functions" (2008). A square is halved along x and then along y, and
// may stop after the first cut. In the order of the interleaved bits, patches are adjacent ranges.
import type { Frame } from "../../parts/frame.js";
import type { Surface } from "../target/surface.js";
import { type Box, spansOf } from "./fit.js";
import { keyOf, type Patch, type Patcher } from "./patch.js";

const PROBES = 200;

export interface Leaf extends Patch {
  /** The number of cuts above it. */
  readonly depth: number;
  /** Its first input, in interleaved bits. */
  readonly start: number;
}

/** What a tree must keep to. */
export interface TreeRules {
  readonly maxLeaves: number;
  readonly minDepth?: number;
  readonly maxDepth?: number;
  /** For each term, the bits of a signed coefficient. A patch that needs more is cut again. */
  readonly widths?: readonly number[];
}

/** The axis of each cut, from the root down: 0 for x and 1 for y. */
export function cutAxes(frames: readonly Frame[]): number[] {
  const axes: number[] = [];
  for (let bit = Math.max(frames[0].bits, frames[1].bits) - 1; bit >= 0; bit--)
    axes.push(...[0, 1].filter((axis) => bit < frames[axis].bits));
  return axes;
}

/** Whether a box holds an input that the circuit looks up. With symmetry, those have x ≥ y. */
export function isNeeded(surface: Surface, box: Box, folds: boolean): boolean {
  const [xs, ys] = spansOf(surface, box);
  return xs.first <= xs.last && ys.first <= ys.last && !(folds && xs.last < ys.first);
}

export class Tree {
  private readonly axes: readonly number[];
  private readonly root: Box;
  private readonly known = new Map<number, Patch | undefined>();

  constructor(
    readonly patcher: Patcher,
    readonly guardBits: number,
    private readonly folds: boolean,
  ) {
    const { frames } = patcher.surface;
    this.axes = cutAxes(frames);
    this.root = { x: 0, y: 0, xBits: frames[0].bits, yBits: frames[1].bits };
  }

  /** The leaves in order, or why there are none within the rules. */
  async grow(
    rules: TreeRules,
    tick: () => Promise<void>,
  ): Promise<Leaf[] | "too many" | "too deep"> {
    const { minDepth = 0, maxDepth = this.axes.length, widths } = rules;
    const fits = ({ codes }: Patch): boolean =>
      !widths ||
      codes.every(
        (code, k) => k === 0 || code === 0 || Math.max(code, -1 - code) < 2 ** (widths[k] - 1),
      );
    const leaves: Leaf[] = [];
    const open = [{ box: this.root, depth: 0, start: 0 }];
    for (let node = open.pop(), visited = 0; node; node = open.pop()) {
      const { box, depth, start } = node;
      if (!isNeeded(this.patcher.surface, box, this.folds)) continue;
      if (visited++ % 64 === 0) await tick();
      const patch = depth < minDepth ? undefined : this.patchOf(box);
      if (patch && fits(patch)) {
        if (leaves.push({ ...patch, depth, start }) > rules.maxLeaves) return "too many";
        continue;
      }
      if (depth === maxDepth) return "too deep";
      const [low, high] = this.halves(box, depth);
      open.push(
        { box: high, depth: depth + 1, start: start + 2 ** (this.axes.length - depth - 1) },
        { box: low, depth: depth + 1, start },
      );
    }
    return leaves;
  }

  /** About how many leaves there are, from those that hold a scatter of inputs. It seldom guesses high. */
  estimateLeaves(): number {
    const { xs, ys, values } = this.patcher.surface;
    const shares = Array.from({ length: PROBES }, (_, k) => {
      const x = xs.first + Math.floor(((k + 0.5) / PROBES) * (xs.last - xs.first + 1));
      const y = ys.first + Math.floor((((k + 0.5) * 0.618034) % 1) * (ys.last - ys.first + 1));
      let [box, depth] = [this.root, 0];
      for (; depth < this.axes.length && !this.patchOf(box); depth++) {
        const [low, high] = this.halves(box, depth);
        box = x >= high.x && y >= high.y ? high : low;
      }
      return 2 ** -(box.xBits + box.yBits);
    });
    // The smallest tenth would make the guess erratic.
    const typical = shares.sort((a, b) => a - b).slice(0, 0.9 * PROBES);
    return (typical.reduce((a, b) => a + b) / PROBES) * values.length * (this.folds ? 0.5 : 1);
  }

  private patchOf(box: Box): Patch | undefined {
    const key = keyOf(this.patcher.surface, box);
    if (!this.known.has(key)) this.known.set(key, this.patcher.patch(box, this.guardBits));
    return this.known.get(key);
  }

  private halves(box: Box, depth: number): [Box, Box] {
    const low =
      this.axes[depth] === 0 ? { ...box, xBits: box.xBits - 1 } : { ...box, yBits: box.yBits - 1 };
    return [
      low,
      this.axes[depth] === 0
        ? { ...low, x: low.x + 2 ** low.xBits }
        : { ...low, y: low.y + 2 ** low.yBits },
    ];
  }
}
