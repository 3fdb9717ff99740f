// Gives every value of the datapath its smallest width. It starts from an even share of the error
// budget, takes away the bit that saves most for the noise that it adds, and then trades bits.
import { bitLength, clamp, totalOf } from "@lutsmith/base";
import { rowsOn } from "@lutsmith/device/internal";
import { adder, type Cost, type Goal, logic, priceOf, table, total } from "../../parts/cost.js";
import { through } from "../../parts/integers.js";
import { fractionBitsAfter, positionLoss, productLoss, type Widths } from "./datapath.js";
import type { Judge, Rounded, Segment } from "./segment.js";

/** Sums and constants must stay exact in doubles. */
const MAX_VALUE_BITS = 52;
const MAX_ROWS = 30;
/** Fitted to Yosys's LUT counts. */
const LUTS_PER_ROW_BIT = 1.9;

type Part = "coefficient" | "position" | "product";
type Knob = readonly [part: Part, stage: number];

export class WidthSearch {
  private readonly degree: number;
  /** The segments, with the one that failed last in front. */
  private readonly order: Segment[];
  private readonly leastSlackUlp: number;
  private readonly windowBits: number;
  /** For each coefficient, how far apart its values lie. */
  private readonly spreads: number[];
  /** For each stage, a bound on the value that it puts out. */
  private readonly sizes: number[];
  private readonly knobs: Knob[];

  constructor(
    private readonly segments: readonly Segment[],
    private readonly goal: Goal,
    private readonly inRows: boolean,
  ) {
    const degree = (this.degree = segments[0].ideal.length - 1);
    const greatest = (measure: (segment: Segment) => number): number =>
      segments.reduce((most, segment) => Math.max(most, measure(segment)), -Infinity);
    const term = ({ ideal, placed }: Segment, k: number): number =>
      ideal[k] + (k === 0 ? placed.fit.probes.origin : 0);
    this.order = [...segments].sort((a, b) => a.placed.fit.slackUlp - b.placed.fit.slackUlp);
    this.leastSlackUlp = Math.max(this.order[0].placed.fit.slackUlp, 2 ** -30);
    this.windowBits = Math.max(
      greatest(({ placed }) => placed.windowBits),
      1,
    );
    this.spreads = through(0, degree).map(
      (k) => greatest((s) => term(s, k)) + greatest((s) => -term(s, k)),
    );
    this.sizes = through(0, degree).map((k) =>
      greatest((s) => s.ideal.reduce((sum, _, j) => sum + (j < k ? 0 : Math.abs(term(s, j))), 0)),
    );
    this.knobs = through(0, degree).flatMap((stage): Knob[] => {
      if (stage === degree) return [["coefficient", stage]];
      const own: Knob[] = [
        ["coefficient", stage],
        ["position", stage],
        ["product", stage],
      ];
      return stage === 0 && !inRows ? own.slice(0, 2) : own;
    });
  }

  /** Widths that give each cut an equal share of the least slack, as far as doubles hold them. */
  evenShares(): Widths {
    const bits = Math.ceil(Math.log2(this.knobs.length / this.leastSlackUlp)) - 1;
    const stages = through(0, this.degree - 1);
    const held = (wanted: number, stage: number): number =>
      Math.min(wanted, MAX_VALUE_BITS - bitLength(this.sizes[stage] + 1));
    return this.tidied({
      coefficient: through(0, this.degree).map((k) => held(bits - Math.max(k - 1, 0), k)),
      position: stages.map((stage) => bitLength(this.sizes[stage + 1]) + bits + 1),
      product: stages.map((stage) => held(bits + (this.inRows ? 3 : 0), stage)),
      inRows: this.inRows,
      rowBits:
        this.inRows && this.goal.onDevice ? rowsOn(this.goal.onDevice.device).bits : undefined,
    });
  }

  /** The same coefficients with next to nothing cut, so that the circuit turns only where its polynomial does. */
  uncut(widths: Widths): Widths {
    const position = widths.position.map(() => this.windowBits);
    const product = widths.product.map((bits, stage) =>
      Math.max(
        bits,
        Math.min(this.windowBits + 4, MAX_VALUE_BITS - bitLength(this.sizes[stage] + 1)),
      ),
    );
    return this.tidied({ ...widths, position, product });
  }

  /** The first widths that pass, from `start` up. */
  loosen(start: Widths, judge: Judge, rounds = 10): Widths | undefined {
    for (let widths = start, round = 0; round < rounds; round++) {
      if (this.roundAll(widths, judge)) return widths;
      widths = this.knobs.reduce((wider, knob) => this.moved(wider, knob, 1), widths);
    }
    return undefined;
  }

  /** The cheapest widths that it can reach from `start`, which passes. */
  shrink(start: Widths, judge: Judge): Widths {
    const tried = new Set<string>();
    let best = start;
    const firstPassing = (moves: readonly Widths[]): Widths | undefined =>
      moves.find((widths) => {
        const key = JSON.stringify(widths);
        if (tried.has(key)) return false;
        tried.add(key);
        return this.roundAll(widths, judge);
      });
    for (;;) {
      const [price, noise] = [this.priceOf(best), this.noiseOf(best)];
      const ranked = (moves: Widths[], merit: (gain: number, added: number) => number): Widths[] =>
        moves
          .map((widths) => ({ widths, gain: price - this.priceOf(widths) }))
          .filter(({ gain }) => gain > 1e-9)
          .map(({ widths, gain }) => ({ widths, merit: merit(gain, this.noiseOf(widths) - noise) }))
          .sort((a, b) => b.merit - a.merit)
          .map(({ widths }) => widths);
      const narrower = this.knobs.map((knob) => this.moved(best, knob, -1));
      const next =
        firstPassing(ranked(narrower, (gain, added) => gain / Math.max(added, 1e-9))) ??
        firstPassing(
          ranked(
            narrower.flatMap((widths, k) => this.paidFor(widths, k)),
            (gain) => gain,
          ),
        );
      if (!next) return best;
      best = next;
    }
  }

  /** Every segment's integers, in the segments' order; or nothing, if one has none that pass. */
  roundAll(widths: Widths, judge: Judge): Rounded[] | undefined {
    if (!this.isExactInDoubles(widths)) return undefined;
    const found = new Map<Segment, Rounded>();
    for (const [place, segment] of this.order.entries()) {
      const rounded = segment.round(widths, judge);
      if (!rounded) {
        this.order.unshift(...this.order.splice(place, 1));
        return undefined;
      }
      found.set(segment, rounded);
    }
    return this.segments.flatMap((segment) => found.get(segment) ?? []);
  }

  /** With plain tables, whose widths follow from the unrounded coefficients. */
  priceOf(widths: Widths): number {
    const tables = this.spreads.map((spread, k) =>
      table(this.segments.length, Math.log2(spread * 2 ** widths.coefficient[k] + 1) + 0.4),
    );
    return priceOf(total(...tables, this.arithmeticCost(widths)), this.goal);
  }

  arithmeticCost(widths: Widths): Cost {
    const stages = widths.product.map((product, stage): Cost => {
      const factor = bitLength(
        this.sizes[stage + 1] * 2 ** fractionBitsAfter(widths, stage + 1) + 1,
      );
      const position = widths.position[stage];
      const tieBreak = logic((position + product + widths.coefficient[stage + 1]) * 1e-3);
      const kept = Math.log2(1 + this.sizes[stage + 1]) + 1 + product;
      const sumBits =
        Math.log2(1 + this.sizes[stage]) + Math.min(product, widths.coefficient[stage]);
      const sum = adder((kept - Math.max(product - widths.coefficient[stage], 0) + sumBits) / 2);
      if (!widths.inRows)
        return total(sum, tieBreak, { ...logic(kept / 8), multipliers: [[factor + 1, position]] });
      if (this.goal.onDevice) {
        const { bits, lutsPerBit } = rowsOn(this.goal.onDevice.device);
        const rows = through(0, Math.ceil(position / bits) - 1).map(
          (row) => clamp(kept - row * bits, 1, factor + 1) + 2 * (bits - 1),
        );
        return total(sum, tieBreak, adder(totalOf(rows) * lutsPerBit));
      }
      const rowBits = through(1, position).reduce(
        (bits, row) => bits + clamp(kept - row, 0, factor),
        0,
      );
      return total(sum, tieBreak, logic(rowBits * LUTS_PER_ROW_BIT));
    });
    return total(...stages);
  }

  /** The ways to make up for a bit taken from knob `taken`: at one other knob, or at all cheap ones. */
  private paidFor(widths: Widths, taken: number): Widths[] {
    const others = this.knobs.filter((_, k) => k !== taken);
    const cuts = others.filter(([part]) => part !== "coefficient");
    const raised = (knobs: readonly Knob[], by: number): Widths =>
      knobs.reduce((wider, knob) => this.moved(wider, knob, by), widths);
    const singles = others.flatMap((knob) => [raised([knob], 1), raised([knob], 2)]);
    const withCuts = others
      .filter(([part]) => part === "coefficient")
      .map((knob) => raised([knob, ...cuts], 1));
    return [...singles, ...withCuts, raised(cuts, 1), raised(cuts, 3)];
  }

  private noiseOf(widths: Widths): number {
    const rounding = widths.coefficient.map((bits, k) => 2 ** -(bits + Math.max(k - 1, 0)));
    const cuts = widths.product.map(
      (_, stage) =>
        productLoss(widths, stage) +
        this.sizes[stage + 1] * positionLoss(widths, stage, this.windowBits),
    );
    return [...rounding, ...cuts].reduce((a, b) => a + b);
  }

  private moved(widths: Widths, [part, stage]: Knob, by: number): Widths {
    return this.tidied({
      ...widths,
      [part]: widths[part].map((bits, k) => (k === stage ? bits + by : bits)),
    });
  }

  /** Keeps each width to where it can matter. */
  private tidied(widths: Widths): Widths {
    const coefficient = widths.coefficient.map((bits, k) =>
      Math.max(bits, -bitLength(this.sizes[k]) - 1),
    );
    const position = widths.position.map((bits) =>
      clamp(bits, 1, Math.min(this.windowBits, this.inRows ? MAX_ROWS : Infinity)),
    );
    const product = widths.product.map((bits, stage) => {
      if (stage === 0 && !this.inRows) return Math.max(coefficient[0], 0);
      return Math.max(bits, -bitLength(this.sizes[stage + 1]) - 1);
    });
    return { ...widths, coefficient, position, product };
  }

  private isExactInDoubles(widths: Widths): boolean {
    return this.sizes.every(
      (size, stage) => bitLength(size + 1) + fractionBitsAfter(widths, stage) <= MAX_VALUE_BITS,
    );
  }
}
