/** Counts in doubles, which are exact up to 2^53. */
export type Tallies = Readonly<
  Record<"byParts" | "byLargestPart" | "byDistinctSizes", Float64Array>
>;

const STEPS_PER_CALL = 2 ** 20;

/**
 * Tallies `steps` partitions of n, from `start` upward. Partitions that share their parts above 2
 * follow each other, each with one more 2 than the last, so the inner loop needs no list of parts.
 */
export function tallyRuns(
  n: number,
  start: readonly number[],
  steps: number,
  tallies: Tallies,
): void {
  const walk = new RunWalk(n, start);
  for (let left = steps; left > 0; left -= STEPS_PER_CALL) {
    walk.tally(Math.min(left, STEPS_PER_CALL) | 0, tallies);
  }
}

class RunWalk {
  /** The different sizes above 2, falling, from entry 1 on; entry 0 is no size. */
  private readonly sizes: Int32Array;
  private readonly copies: Int32Array;
  private depth = 0;
  /** The number of parts above 2. */
  private parts = 0;
  /** What twos and ones make up. */
  private rest: number;
  private twos = 0;

  constructor(n: number, start: readonly number[]) {
    this.sizes = new Int32Array(n + 2);
    this.copies = new Int32Array(n + 2);
    this.rest = n;
    for (const part of start) {
      if (part > 2) this.push(part);
      else if (part === 2) this.twos++;
    }
  }

  tally(steps: number, { byParts, byLargestPart, byDistinctSizes }: Tallies): void {
    for (let left = steps; left > 0;) {
      const { depth, rest, twos } = this;
      const visited = Math.min((rest >> 1) - twos + 1, left);
      const longest = this.parts + rest - twos;
      for (let length = longest - visited + 1; length <= longest; length++) byParts[length]++;
      left -= visited;

      // Only the first of a run can lack twos, and only the last can lack ones.
      const end = twos + visited;
      const withoutTwos = twos === 0 ? 1 : 0;
      const withoutOnes = 2 * (end - 1) === rest ? 1 : 0;
      if (rest === 0) {
        byDistinctSizes[depth]++;
      } else {
        const withBoth = visited - withoutTwos - withoutOnes;
        byDistinctSizes[depth + 1] += withoutTwos + withoutOnes;
        if (withBoth > 0) byDistinctSizes[depth + 2] += withBoth;
      }
      if (depth > 0) {
        byLargestPart[this.sizes[1]] += visited;
      } else {
        byLargestPart[Math.min(rest, 1)] += withoutTwos;
        if (rest >= 2) byLargestPart[2] += visited - withoutTwos;
      }

      if (2 * end <= rest) this.twos = end;
      else this.nextRun();
    }
  }

  /** Gives up the smallest sizes until what is freed pays for a part one larger than the last. */
  private nextRun(): void {
    let size = 2;
    while (this.rest <= size && this.depth > 0) {
      size = this.sizes[this.depth];
      const copies = this.copies[this.depth--];
      this.rest += Math.imul(size, copies);
      this.parts -= copies;
    }
    this.push(size + 1);
    this.twos = 0;
  }

  private push(size: number): void {
    if (this.sizes[this.depth] === size) {
      this.copies[this.depth]++;
    } else {
      this.sizes[++this.depth] = size;
      this.copies[this.depth] = 1;
    }
    this.parts++;
    this.rest -= size;
  }
}
