// Flow charts that the tests and the benchmark share.
import { readFileSync } from "node:fs";
import { join } from "node:path";

export function sampleChart(name: string): string {
  return readFileSync(join(import.meta.dirname, `../examples/inputs/${name}.asm`), "utf8");
}

/** Γ1 of Titarenko and Bieganowski (2009), from its chains, microoperations and equation 21. */
export function formatExample(): string {
  const sets = ["y1, y2", "y3", "y4", "y1, y5", "y2, y4", "y1, y3, y5", "y2, y3", "y2, y5", "y5"];
  const ends = { B1: [2], B2: [5, 7], B3: [10, 12], B4: [15, 17, 18], B5: [20, 22], end: [27] };
  const operations = [...sets, ...sets, ...sets.toReversed()].map((set, at) => {
    const next = Object.entries(ends).find(([, members]) => members.includes(at + 1));
    return `b${at + 1}: ${set}${next ? ` -> ${next[0]}` : ""}`;
  });
  return `asm 1
    input x1, x2, x3, x4, x5, x6
    output y1, y2, y3, y4, y5
    ${operations.join("\n")}
    B1: if x1 then b3
        if x2 then b4 else b6
    B2: if x3 then b8
        if x4 then b9 else b11
    B3: if x2 then b13
        if x3 then b16 else b18
    B4: if x3 then b14
        if x5 then b19 else b21
    B5: if x6 then b20 else b23`;
}

/**
 * A seeded control chart. Conditions lie at random places among the operations. Each goes on to the
 * next line or jumps to any vertex, so every vertex is reachable and some loops are waits.
 */
export function seededChart(
  vertices: number,
  seed: number,
  { operations = 0.75, inputs = 8, outputs = 16 } = {},
): string {
  let state = seed * 7919 + 1;
  const below = (bound: number): number => {
    state = (state * 48271) % 2147483647;
    return Math.floor((state / 2147483647) * bound);
  };
  const names = (letter: string, count: number): string[] =>
    Array.from({ length: count }, (_, at) => `${letter}${at}`);
  let conditions = Math.round(vertices * (1 - operations));
  const lines = names("v", vertices).map((label, at) => {
    if (below(vertices - at) < conditions) {
      conditions--;
      return `${label}: if x${below(inputs)} then v${below(vertices)}`;
    }
    return `${label}: ${
      names("y", outputs)
        .filter(() => below(4) === 0)
        .join(", ") || "nop"
    }`;
  });
  const ports = [
    `input ${names("x", inputs).join(", ")}`,
    `output ${names("y", outputs).join(", ")}`,
  ];
  return ["asm 1", ...ports, ...lines].join("\n");
}
