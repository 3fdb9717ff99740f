// Horner's rule in fixed point, as the circuit does it. A segment lies in a window of 2^k inputs,
// and the polynomial's variable, its position, runs from −1 to 1 over that window. Values count
// units of the output's last place.
import { lossOfRows, valueOfRows } from "@lutsmith/device/internal";
import { hornerStep } from "../../parts/polynomial.js";

/** Every width that the search may choose. Stage j multiplies, and then adds coefficient j. */
export interface Widths {
  /** The fraction bits of each coefficient, the constant one first. */
  readonly coefficient: readonly number[];
  /** How many top bits of the position each stage multiplies by. */
  readonly position: readonly number[];
  /** The fraction bits that each stage keeps of its product. */
  readonly product: readonly number[];
  /**
   * Whether a product is a sum of rows in logic, each cut to the product's fraction bits. That
   * leaves out the low half of the multiplier.
   */
  readonly inRows: boolean;
  /** For rows on a device's carry chain, the bits of the position that each takes. */
  readonly rowBits?: 1 | 2 | undefined;
}

/** A polynomial in the position, and how far the circuit's value can be from it. */
export interface Model {
  readonly polynomial: readonly number[];
  readonly noiseUlp: number;
}

/** The fraction bits of the value that stage `stage` puts out. */
export function fractionBitsAfter({ coefficient, product }: Widths, stage: number): number {
  return stage === product.length
    ? coefficient[stage]
    : Math.max(coefficient[stage], product[stage]);
}

/** The most that cutting a stage's position loses. */
export function positionLoss(widths: Widths, stage: number, windowBits: number): number {
  return Math.max(2 ** (1 - widths.position[stage]) - 2 ** (1 - windowBits), 0);
}

/** The most that cutting a stage's product loses. */
export function productLoss(widths: Widths, stage: number): number {
  const { coefficient, position, product, inRows, rowBits } = widths;
  const dropped = fractionBitsAfter(widths, stage + 1) + position[stage] - 1 - product[stage];
  if (rowBits)
    return (
      lossOfRows(position[stage], { bits: rowBits, dropped: Math.max(dropped, 0) }) *
      2 ** -product[stage]
    );
  // The output is rounded down anyway, so the last cut loses nothing at the constant's own bits.
  if (!inRows && stage === 0 && product[0] >= Math.max(coefficient[0], 0)) return 0;
  const cuts = inRows ? Math.min(dropped, position[stage]) : 1;
  return dropped > 0 ? cuts * (1 - 2 ** -dropped) * 2 ** -product[stage] : 0;
}

/** The model of the circuit without its constant. `codes` are the coefficients' integers. */
export function modelOf(widths: Widths, codes: readonly number[], windowBits: number): Model {
  const degree = widths.product.length;
  let polynomial = [codes[degree] / 2 ** widths.coefficient[degree]];
  let noiseUlp = 0;
  for (let stage = degree - 1; stage >= 0; stage--) {
    const size = polynomial.reduce((sum, term) => sum + Math.abs(term), noiseUlp);
    const [shift, cut] = [
      positionLoss(widths, stage, windowBits) / 2,
      // On a device, negative rows lose their carry even where the factor is zero.
      size > 0 || widths.rowBits ? productLoss(widths, stage) / 2 : 0,
    ];
    const added = stage === 0 ? 0 : codes[stage] / 2 ** widths.coefficient[stage];
    polynomial = hornerStep(polynomial, 1, -shift, added - cut);
    noiseUlp += size * shift + cut;
  }
  return { polynomial, noiseUlp };
}

/** The circuit's own arithmetic for one segment, without the constant. */
export class Datapath {
  /** For each stage from the first to run: the scales of position, product and sum, and its addend. */
  private readonly stages: Float64Array;
  private readonly start: number;
  private readonly unit: number;
  private readonly inRows: boolean;
  private readonly rowBits: 1 | 2 | undefined;

  constructor(widths: Widths, codes: readonly number[], windowBits: number) {
    const degree = widths.product.length;
    const stages: number[] = [];
    for (let stage = degree - 1; stage >= 0; stage--) {
      const [position, product] = [widths.position[stage], widths.product[stage]];
      const kept = stage === 0 ? product : fractionBitsAfter(widths, stage);
      stages.push(
        2 ** (position - windowBits),
        2 ** (position - 1),
        2 ** (product - fractionBitsAfter(widths, stage + 1) - position + 1),
        2 ** (kept - product),
        stage === 0 ? 0 : codes[stage] * 2 ** (kept - widths.coefficient[stage]),
      );
    }
    this.stages = Float64Array.from(stages);
    this.start = codes[degree];
    this.unit = 2 ** -widths.product[0];
    this.inRows = widths.inRows;
    this.rowBits = widths.rowBits;
  }

  /** The value at the input that is `offset` from the window's start. */
  at(offset: number): number {
    const { stages } = this;
    let value = this.start;
    for (let k = 0; k < stages.length; k += 5) {
      const top = Math.floor(offset * stages[k]);
      const half = stages[k + 1];
      let product: number;
      if (this.rowBits)
        product = valueOfRows(
          value,
          top - half,
          32 - Math.clz32(half),
          this.rowBits,
          stages[k + 2],
        );
      else if (this.inRows) product = sumOfRows(value, top, half, stages[k + 2]);
      else product = cutProduct(value, top - half, stages[k + 2]);
      value = product * stages[k + 3] + stages[k + 4];
    }
    return value * this.unit;
  }
}

/** floor(a · b · scale), exact even where a · b is too long for a double. */
function cutProduct(a: number, b: number, scale: number): number {
  const product = a * b;
  if (Math.abs(product) < 2 ** 53) return Math.floor(product * scale);
  const high = Math.floor(a * scale);
  const rest = (a - high / scale) * b;
  if (Math.abs(rest) < 2 ** 53) return high * b + Math.floor(rest * scale);
  return Number((BigInt(a) * BigInt(b)) >> BigInt(Math.round(-Math.log2(scale))));
}

/** The top bit's row counts when that bit is 0, with the opposite sign. */
function sumOfRows(a: number, top: number, half: number, scale: number): number {
  let sum = top < half ? Math.floor(-a * half * scale) : 0;
  let row = a * scale;
  for (let bits = top < half ? top : top - half; bits > 0; bits >>>= 1) {
    sum += (bits & 1) * Math.floor(row);
    row *= 2;
  }
  return sum;
}
