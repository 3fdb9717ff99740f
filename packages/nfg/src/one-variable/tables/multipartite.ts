// A sum of small tables, with no multiplier. Shapes are tried from the cheapest up against every
// input, so the winner is the smallest that passes, not the smallest that a bound would allow.
import { adder, type Cost, FREE, type Goal, logic, priceOf, total } from "../../parts/cost.js";
import type { Contest } from "../../parts/design.js";
import type { Frame } from "../../parts/frame.js";
import {
  type Column,
  entryOf,
  exactly,
  MAX_TABLE_WORDS,
  planStorage,
  type Storage,
} from "../../parts/storage.js";
import type { Target } from "../target/target.js";
import { type OffsetShape, type Shape, shapesFor, Slopes } from "./shapes.js";
import { windowsOf } from "./table.js";

const MAX_CELL_ADDRESS_BITS = 20;
/** Compression reorders shapes of about one price, so this many that pass are stored in full. */
const FINALISTS = 24;
const MAX_POINTS_TRIED = 2 ** 28;

/**
 * Only the upper half of a part's values is stored; the lower half reads the complement at the
 * complemented address. The slope's bits are the low ones of the address, where they compress well.
 */
export interface OffsetTable extends OffsetShape {
  readonly storage: Storage;
}

/** The output is the sum of the tables, rounded down, plus the correction if there is one. */
export interface MultipartitePlan {
  readonly kind: "multipartite";
  readonly frame: Frame;
  readonly cellBits: number;
  readonly guardBits: number;
  readonly initial: Storage;
  readonly offsets: readonly OffsetTable[];
  /** An entry for each input, where the promise is tighter than a sum of tables can keep. */
  readonly correction?: Storage;
  readonly cost: Cost;
}

export async function planMultipartite(
  target: Target,
  contest: Contest,
): Promise<MultipartitePlan | undefined> {
  if (!target.curve.values) return undefined;
  const isTight = target.tolerance < 0.55;
  const mayCorrect = target.count <= MAX_TABLE_WORDS / 2;
  if (
    isTight &&
    (!mayCorrect ||
      priceOf({ ...FREE, tables: [[target.count, 1]] }, contest.goal) > contest.ceiling)
  )
    return undefined;
  const plan = await cheapestSum(
    isTight ? target.with({ tolerance: 1 - target.curve.doubt }) : target,
    contest,
  );
  if (!plan || (!isTight && isInOrder(plan, target))) return plan;
  if (!mayCorrect) return undefined;
  const { lows, highs } = windowsOf(target, plan.frame);
  const sums = lows.map((_, k) => sumAt(plan, Math.max(k, target.first - plan.frame.base)));
  const correction = planStorage(
    { lows: lows.map((low, k) => low - sums[k]), highs: highs.map((high, k) => high - sums[k]) },
    contest.goal,
  );
  return { ...plan, correction, cost: total(plan.cost, correction.cost, adder(plan.frame.bits)) };
}

async function cheapestSum(
  target: Target,
  { goal, ceiling, tick }: Contest,
): Promise<MultipartitePlan | undefined> {
  const { bits } = target.frame;
  const shapes: Shape[] = [];
  let limit = 1.5 * ceiling;
  for (let cellBits = bits; cellBits >= 0 && bits - cellBits <= MAX_CELL_ADDRESS_BITS; cellBits--) {
    await tick();
    if (priceOf({ ...FREE, tables: [[2 ** (bits - cellBits), 1]] }, goal) > limit) break;
    for (const shape of shapesFor(target, new Slopes(target, cellBits), goal)) {
      if (shape.price <= limit) shapes.push(shape);
      if (shape.errorUlp < 0.8 * (target.tolerance - 0.5) && target.curve.knots.length < 2 ** 10)
        limit = Math.min(limit, 4 * shape.price);
    }
  }
  const trial = new Trial(target);
  let best: MultipartitePlan | undefined;
  let passed = 0;
  for (const shape of shapes.sort((a, b) => a.price - b.price)) {
    await tick();
    if (trial.pointsTried > MAX_POINTS_TRIED / 4 && ceiling < Infinity) break;
    const plan = trial.run(shape, goal);
    if (!plan) continue;
    if (!best || priceOf(plan.cost, goal) < priceOf(best.cost, goal)) best = plan;
    if (++passed === FINALISTS || trial.pointsTried > MAX_POINTS_TRIED) break;
  }
  return best;
}

/** Holds shapes against every input. */
class Trial {
  pointsTried = 0;
  /** Inputs at which earlier shapes failed; the next one is likely to fail near them. */
  private readonly trouble: number[] = [];

  constructor(private readonly target: Target) {}

  run(shape: Shape, goal: Goal): MultipartitePlan | undefined {
    const initial = this.initialWindows(shape);
    if (!initial) return undefined;
    const { slopes, guardBits } = shape;
    const offsets = shape.offsets.map((part) => {
      const words = 2 ** (part.slopeBits + part.bits - 1);
      const middles = slopes.middles[part.slopeBits];
      const values = Float64Array.from({ length: words }, (_, address) =>
        storedOffset(
          part,
          middles[Math.min(address % 2 ** part.slopeBits, middles.length - 1)],
          address >> part.slopeBits,
        ),
      );
      return { ...part, storage: planStorage(exactly(values), goal) };
    });
    const storage = planStorage(initial, goal);
    const sums = offsets.map((part) => {
      const width = slopes.widthFor(
        part.slopeBits,
        2 ** (part.low + part.bits - 1 + part.guardBits),
      );
      return total(
        part.storage.cost,
        adder(width + 1),
        logic(part.slopeBits + part.bits > goal.lutInputs ? part.bits - 1 : 0),
      );
    });
    const cost = total(
      storage.cost,
      ...sums,
      adder((this.target.frame.bits - slopes.cellBits) / 2),
    );
    return {
      kind: "multipartite",
      frame: this.target.frame,
      cellBits: slopes.cellBits,
      guardBits,
      initial: storage,
      offsets,
      cost,
    };
  }

  /** For each cell, the initial values with which all of its inputs come out right. */
  private initialWindows(shape: Shape): Column | undefined {
    const { target, trouble } = this;
    const { base } = target.frame;
    const cellOf = (code: number): number => Math.floor((code - base) / 2 ** shape.slopes.cellBits);
    const column = {
      lows: new Float64Array(cellOf(target.last) + 1),
      highs: new Float64Array(cellOf(target.last) + 1),
    };
    const sums = new Float64Array(2 ** shape.slopes.cellBits);
    if (!trouble.every((code) => this.settleCell(shape, cellOf(code), sums, column)))
      return undefined;
    const firstCell = cellOf(target.first);
    for (let cell = firstCell; cell < column.lows.length; cell++) {
      if (this.settleCell(shape, cell, sums, column)) continue;
      trouble.unshift(Math.max(base + cell * sums.length, target.first));
      trouble.length = Math.min(trouble.length, 16);
      return undefined;
    }
    column.lows.fill(column.lows[firstCell], 0, firstCell);
    column.highs.fill(column.highs[firstCell], 0, firstCell);
    return column;
  }

  private settleCell(
    { slopes, offsets, guardBits }: Shape,
    cell: number,
    sums: Float64Array,
    column: Column,
  ): boolean {
    const { target } = this;
    const cellAddressBits = slopes.middles.length - 1;
    sums.fill(0, 0, 2 ** (offsets.at(0)?.low ?? slopes.cellBits));
    for (const part of offsets) {
      const slope = slopes.middles[part.slopeBits][cell >> (cellAddressBits - part.slopeBits)];
      const [stride, half, unit] = [2 ** part.low, 2 ** (part.bits - 1), 2 ** -part.guardBits];
      for (let digit = 2 * half - 1; digit >= 0; digit--) {
        const offset =
          digit >= half
            ? storedOffset(part, slope, digit - half)
            : -1 - storedOffset(part, slope, half - 1 - digit);
        for (let k = 0; k < stride; k++) sums[digit * stride + k] = sums[k] + offset * unit;
      }
    }
    const start = target.frame.base + cell * sums.length;
    const last = Math.min(start + sums.length - 1, target.last);
    let [low, beyond] = [-Infinity, Infinity];
    for (let code = Math.max(start, target.first); code <= last; code++) {
      low = Math.max(low, target.lowAt(code) - sums[code - start]);
      beyond = Math.min(beyond, target.highAt(code) + 1 - sums[code - start]);
    }
    this.pointsTried += sums.length;
    column.lows[cell] = Math.ceil(low * 2 ** guardBits);
    column.highs[cell] = Math.ceil(beyond * 2 ** guardBits) - 1;
    return column.lows[cell] <= column.highs[cell];
  }
}

/** Rounding down suits both halves, since a complement lies as far below the middle. */
function storedOffset({ low, guardBits }: OffsetShape, slope: number, digit: number): number {
  return Math.floor(slope * (digit + 0.5) * 2 ** (low + guardBits));
}

/** The output before any correction, `position` inputs from the frame's base. */
function sumAt(
  { frame, cellBits, guardBits, initial, offsets }: MultipartitePlan,
  position: number,
): number {
  let sum = entryOf(initial, position >> cellBits) / 2 ** guardBits;
  for (const { low, bits, slopeBits, storage, guardBits: own } of offsets) {
    const [digit, half] = [(position >> low) % 2 ** bits, 2 ** (bits - 1)];
    const folded = digit >= half ? digit - half : half - 1 - digit;
    const stored = entryOf(storage, (folded << slopeBits) + (position >> (frame.bits - slopeBits)));
    sum += (digit >= half ? stored : -1 - stored) / 2 ** own;
  }
  return Math.floor(sum);
}

function isInOrder(plan: MultipartitePlan, { first, last, direction }: Target): boolean {
  for (let code = first; direction !== 0 && code < last; code++) {
    const position = code - plan.frame.base;
    if ((sumAt(plan, position + 1) - sumAt(plan, position)) * direction < 0) return false;
  }
  return true;
}
