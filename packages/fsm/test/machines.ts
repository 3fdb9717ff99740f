import { type Machine, readKiss2 } from "@lutsmith/fsm";

export const bits = (value: number, width: number) =>
  width === 0 ? "" : value.toString(2).padStart(width, "0");

export function generator(seed: number) {
  let state = seed * 7919 + 1;
  return (bound: number) => (state = (state * 48271) % 2147483647) % bound;
}

/** Each state tests up to three inputs. `open` is the share of entries, in tenths, left open. */
export function randomMachine(
  seed: number,
  { states = 6, inputs = 3, outputs = 3, open = 1, moore = false } = {},
): Machine {
  const below = generator(seed);
  const names = (prefix: string, length: number) => Array.from({ length }, (_, at) => prefix + at);
  const word = () =>
    names("", outputs)
      .map(() => (below(10) < open ? "-" : below(2)))
      .join("");
  const transitions = [];
  for (let from = 0; from < states; from++) {
    const tested = [...new Set([below(inputs), below(inputs), below(inputs)])];
    const own = word();
    for (let value = 0; value < 2 ** tested.length; value++) {
      if (value > 0 && below(10) < open) continue;
      const input = names("", inputs)
        .map((_, at) => (tested.includes(at) ? (value >> tested.indexOf(at)) & 1 : "-"))
        .join("");
      const to = value === 0 ? (from + 1) % states : below(20) < open ? undefined : below(states);
      transitions.push({ from, input, to, output: moore ? own : word() });
    }
  }
  return {
    inputs: names("i", inputs),
    outputs: names("o", outputs),
    states: names("s", states),
    reset: 0,
    transitions,
  };
}

/** Gives 1 as the last three inputs become 101. */
export const DETECTOR = readKiss2(`.i 1
.o 1
0 none none 0
1 none one 0
0 one ten 0
1 one one 0
0 ten none 0
1 ten one 1`);
