import { popCount, type Random } from "@lutsmith/base";

/** A sum of products of up to eight signals, or its complement. */
export interface Lut {
  readonly fanins: readonly number[];
  /** Each has the fanins that it tests in bits 8 to 15, and their values in bits 0 to 7. */
  readonly cubes: readonly number[];
  readonly inverted: boolean;
}

export function literalsOf(cubes: readonly number[]): number {
  let count = 0;
  for (const cube of cubes) count += popCount(cube >> 8);
  return count;
}

/** A LUT with few literals that is 1 at the points `on` and 0 at the points `off`. */
export function lutFor(
  fanins: readonly number[],
  on: readonly number[],
  off: readonly number[],
  random: Random,
): Lut {
  const order = random.shuffled(fanins.map((_, at) => 1 << at));
  let needed = (1 << fanins.length) - 1;
  for (const bit of order) {
    const rest = needed & ~bit;
    if (on.every((point) => avoids(point, rest, off))) needed = rest;
  }
  const [plain, complement] = [coverOf(on, off, needed, order), coverOf(off, on, needed, order)];
  const inverted = literalsOf(complement) < literalsOf(plain);
  return trimmed({ fanins, cubes: inverted ? complement : plain, inverted });
}

function avoids(point: number, tested: number, others: readonly number[]): boolean {
  for (const other of others) if (((point ^ other) & tested) === 0) return false;
  return true;
}

function covers(cube: number, point: number): boolean {
  return ((cube ^ point) & (cube >> 8)) === 0;
}

function coverOf(
  on: readonly number[],
  off: readonly number[],
  needed: number,
  order: readonly number[],
): number[] {
  const cubes: number[] = [];
  for (const point of on) {
    if (cubes.some((cube) => covers(cube, point))) continue;
    let tested = needed;
    for (const bit of order) if (tested & bit && avoids(point, tested ^ bit, off)) tested ^= bit;
    cubes.push((tested << 8) | (point & tested));
  }
  for (let at = cubes.length - 2; at >= 0; at--) {
    const own = cubes[at];
    const isShared = (point: number): boolean =>
      !covers(own, point) || cubes.some((cube) => cube !== own && covers(cube, point));
    if (on.every(isShared)) cubes.splice(at, 1);
  }
  return cubes;
}

/** The same LUT without the fanins that no cube tests. */
export function trimmed(lut: Lut): Lut {
  const used = lut.cubes.reduce((all, cube) => all | (cube >> 8), 0);
  if (used === (1 << lut.fanins.length) - 1) return lut;
  const kept = lut.fanins.map((_, at) => at).filter((at) => used & (1 << at));
  return {
    fanins: kept.map((at) => lut.fanins[at]),
    cubes: lut.cubes.map((cube) =>
      kept.reduce((moved, at, place) => moved | (((cube >> at) & 0x101) << place), 0),
    ),
    inverted: lut.inverted,
  };
}

/** A LUT as two: a random part of it, which becomes the signal `part`, and the rest. */
export function split(lut: Lut, part: number, random: Random): [part: Lut, rest: Lut] | undefined {
  const { fanins, cubes, inverted } = lut;
  if (fanins.length < 3 || fanins.length > 7) return undefined;
  const own = 0x101 << fanins.length;
  const mixed = random.shuffled(cubes);
  let inner = mixed.slice(0, 1 + random.below(cubes.length - 1));
  let outer = [...mixed.slice(inner.length), own];
  if (inner.length === 1) {
    const bits = random.shuffled(fanins.map((_, at) => 0x101 << at)).filter((b) => b & inner[0]);
    const mask = bits.slice(0, 2 + random.below(bits.length - 1)).reduce((a, b) => a | b, 0);
    const shared = inner[0] & mask;
    inner = [shared];
    outer = cubes.map((cube) => ((cube & mask) === shared ? (cube & ~mask) | own : cube));
  }
  return [
    trimmed({ fanins, cubes: inner, inverted: false }),
    trimmed({ fanins: [...fanins, part], cubes: outer, inverted }),
  ];
}
