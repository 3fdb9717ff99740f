import { readFileSync } from "node:fs";
import { defineNet, readNet } from "../src/index.js";

export const tankersText = readFileSync("examples/inputs/tankers.pnsf2", "utf8");
export const tankers = readNet(tankersText);

/** Each philosopher takes either fork first, so there are 3^n states and a deadlock. */
export function philosophers(count: number) {
  const [places, transitions] = [{}, {}];
  for (let at = 0; at < count; at++) {
    const [think, left, right, eat, own] = ["think", "left", "right", "eat", "fork"].map(
      (name) => name + at,
    );
    const other = `fork${(at + 1) % count}`;
    Object.assign(places, { [think]: 1, [own]: 1, [left]: 0, [right]: 0, [eat]: 0 });
    Object.assign(transitions, {
      [`a${at}`]: { consumes: [think, own], produces: [left] },
      [`b${at}`]: { consumes: [think, other], produces: [right] },
      [`c${at}`]: { consumes: [left, other], produces: [eat] },
      [`d${at}`]: { consumes: [right, own], produces: [eat] },
      [`e${at}`]: { consumes: [eat], produces: [think, own, other] },
    });
  }
  return defineNet({ places, transitions });
}

/** `safe` nets are state machines that share transitions; others keep their tokens, or nearly. */
export function randomNet(seed: number, kind: "safe" | "bounded" | "any") {
  let state = seed * 7919;
  const below = (bound) => (state = (state * 48271) % 2147483647) % bound;
  const size = kind === "safe" ? 9 : 2 + below(4);
  const hasSignals = kind === "safe" && seed % 3 > 0;
  const outputs = () => (hasSignals && below(3) === 0 ? [["u", "v"][below(2)]] : []);
  const some = (count) => Array.from({ length: count }, () => `p${below(size)}`);
  const places = Array.from({ length: size }, (_, at) => {
    return [
      `p${at}`,
      { tokens: kind === "safe" ? Number(at % 3 === 0) : below(3), outputs: outputs() },
    ];
  });
  const transitions = Array.from({ length: size + below(5) }, (_, at) => {
    const machines = [...new Set([below(3), below(3)])].slice(0, 1 + below(2));
    const count = 1 + Number(below(4) === 0);
    const ends = (extra) =>
      kind === "safe"
        ? machines.map((machine) => `p${3 * machine + below(3)}`)
        : some(count + extra);
    const conditions = () =>
      seed % 2 && below(5) === 0 ? { [some(1)[0]]: 1 + Number(below(3) === 0) } : {};
    const guard = hasSignals ? ["a", "!a", "b", "a * !b", "a + b", "1"][below(6)] : undefined;
    const produces = ends(kind === "any" ? below(3) - 1 : 0);
    return [
      `t${at}`,
      {
        consumes: ends(0),
        produces,
        tests: conditions(),
        inhibitors: conditions(),
        guard,
        outputs: outputs(),
      },
    ];
  });
  return defineNet({
    ...(hasSignals && { inputs: ["a", "b"], outputs: ["u", "v"] }),
    places: Object.fromEntries(places),
    transitions: Object.fromEntries(transitions),
  });
}
