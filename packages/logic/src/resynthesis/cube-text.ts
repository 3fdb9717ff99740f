// A cube is a text of 0, 1 and -, such as a row's condition or its outputs.
import { indices } from "@lutsmith/base";

/** A number as so many bits, the highest first. */
export function binary(value: number | bigint, width: number): string {
  return width === 0 ? "" : value.toString(2).padStart(width, "0");
}

/** The value of a cube's lowest point. */
export function valueOf(cube: string): bigint {
  return BigInt(`0b0${lowestPoint(cube)}`);
}

export function lowestPoint(cube: string): string {
  return cube.replaceAll("-", "0");
}

/** The first position at which one cube has 0 and the other 1, or −1 if they meet. */
export function clashAt(a: string, b: string): number {
  // The codes of 0 and 1 add up to 97, and no other pair does.
  for (let at = 0; at < a.length; at++) if (a.charCodeAt(at) + b.charCodeAt(at) === 97) return at;
  return -1;
}

export function meets(a: string, b: string): boolean {
  return clashAt(a, b) < 0;
}

/** What two cubes that meet have in common. */
export function intersection(a: string, b: string): string {
  return a === b ? a : a.replace(/-/g, (_, at: number) => b[at]);
}

export function withBit(cube: string, at: number, bit: string): string {
  return cube.slice(0, at) + bit + cube.slice(at + 1);
}

/** Some positions of a cube. */
export function project(cube: string, positions: readonly number[]): string {
  return positions.map((at) => cube[at]).join("");
}

/** Every point of a cube, in rising order. */
export function pointsOf(cube: string): string[] {
  const at = cube.indexOf("-");
  return at < 0 ? [cube] : ["0", "1"].flatMap((bit) => pointsOf(withBit(cube, at, bit)));
}

/** The positions that some cube tests. */
export function testedBy(cubes: readonly string[]): number[] {
  return indices(cubes.at(0)?.length ?? 0).filter((at) => cubes.some((cube) => cube[at] !== "-"));
}

/** The position, open in `within`, that most of the cubes test; −1 if none does. */
export function busiest(within: string, cubes: readonly string[]): number {
  let [best, most] = [-1, 0];
  for (let at = within.indexOf("-"); at >= 0; at = within.indexOf("-", at + 1)) {
    let count = 0;
    for (const cube of cubes) if (cube[at] !== "-") count++;
    if (count > most) [best, most] = [at, count];
  }
  return best;
}

/** Cubes that make up the part of `within` that none of the others covers. */
export function* outside(within: string, others: readonly string[]): Generator<string, undefined> {
  const near = others.filter((other) => meets(other, within));
  if (near.length === 0) yield within;
  else if (!near.some((other) => intersection(within, other) === within)) {
    const at = busiest(within, near);
    for (const bit of "01") yield* outside(withBit(within, at, bit), near);
  }
}

/** The same points in fewer cubes: pairs that differ in one bit are joined. */
export function joined(cubes: readonly string[]): string[] {
  const all = new Set(cubes);
  // A set's iterator also visits what is added on the way.
  for (const cube of all) {
    for (let at = 0; at < cube.length; at++) {
      if (cube[at] === "-" || !all.delete(withBit(cube, at, cube[at] === "0" ? "1" : "0")))
        continue;
      all.delete(cube);
      all.add(withBit(cube, at, "-"));
      break;
    }
  }
  return [...all];
}
