// The example of Barkalov, Titarenko and Chmielewski, "Hardware reduction for Moore FSM implemented
// with CPLD" (2009), from its Table 1 and its system (9).

/** Classes of states, each with its conditions on x1 … x6 and their next states. */
const CLASSES: readonly (readonly [readonly number[], Readonly<Record<string, number>>])[] = [
  [[1], { "1-----": 2, "01----": 3, "00----": 5 }],
  [[5, 12], { "--1---": 1, "--0---": 10 }],
  [[11, 13, 14], { "-1----": 4, "-01---": 7, "-001--": 6, "-000--": 13 }],
  [[3, 6], { "------": 8 }],
  [[2, 4], { "--1---": 3, "--0---": 9 }],
  [[7, 8], { "---1--": 2, "---01-": 11, "---001": 12, "---000": 14 }],
  [[9, 10], { "--1--1": 1, "--1--0": 3, "-10---": 10, "-00---": 12 }],
];

/** The states in which each output is 1. */
const OUTPUTS = [
  [3, 5, 6, 14],
  [2, 7, 11, 13],
  [2, 4, 8, 9, 10],
  [4, 5, 8, 10, 12],
  [3, 6, 8, 9, 14],
  [2, 3, 4, 6, 7],
  [2, 3, 10, 12, 13],
];

/** As a KISS2 table. */
export const MOORE_EXAMPLE = CLASSES.flatMap(([states, branches]) =>
  states.flatMap((state) => {
    const output = OUTPUTS.map((on) => Number(on.includes(state))).join("");
    return Object.entries(branches).map(([input, to]) => `${input} a${state} a${to} ${output}`);
  }),
).join("\n");
