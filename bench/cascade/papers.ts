// Figures from T. Sasao's "Analysis and synthesis of weighted-sum functions" (2006) and "Design
// methods for multiple-valued input address generators" (2006), and from Sasao, Iguchi and Suzuki's
// "On LUT cascade realizations of FIR filters" (2005).

/** Example 4.5: half of a symmetric filter with 33 taps. */
export const FILTER_WEIGHTS = [
  378, 188, -521, -1120, -713, 353, 614, -420, -1168, -100, 1538, 920, -1925, -2720, 2167, 10164,
  14125,
];

const digits = (weights: number[], radix: number, count: number): number[] =>
  Array.from({ length: count }, (_, at) => weights.map((weight) => weight * radix ** at)).flat();

/** Table VII: the bits of each part, and its bound and column multiplicity. */
export const TABLE_VII = [
  { name: "WGT16", weights: digits([1], 1, 16), bits: [2, 3], bounds: [4, 16], actual: [4, 14] },
  {
    name: "8_ter2bin",
    weights: digits([1, 2], 3, 8),
    bits: [7, 7],
    bounds: [128, 128],
    actual: [128, 126],
  },
  {
    name: "8421",
    weights: digits([1, 2, 4, 8], 10, 5),
    bits: [9, 9],
    bounds: [512, 1024],
    actual: [512, 521],
  },
  {
    name: "84-2-1",
    weights: digits([-1, -2, 4, 8], 10, 5),
    bits: [9, 8],
    bounds: [512, 1024],
    actual: [512, 522],
  },
  {
    name: "2421",
    weights: digits([1, 2, 2, 4], 10, 5),
    bits: [9, 8],
    bounds: [512, 1024],
    actual: [512, 313],
  },
  {
    name: "5211",
    weights: digits([1, 1, 2, 5], 10, 5),
    bits: [9, 8],
    bounds: [512, 1024],
    actual: [512, 313],
  },
  {
    name: "FIR filter",
    weights: FILTER_WEIGHTS,
    bits: [8, 7],
    bounds: [256, 1792],
    actual: [256, 938],
  },
];

/** Table 6.2 of the FIR paper: cut-offs in Hz, and the bits of its cascades. */
export const FILTERS = [
  { kind: "high-pass", cutoffs: [5000], bits: 40_064 },
  { kind: "low-pass", cutoffs: [5000], bits: 34_048 },
  { kind: "band-pass", cutoffs: [5000, 10_000], bits: 29_632 },
  { kind: "band-stop", cutoffs: [5000, 10_000], bits: 35_200 },
] as const;

/** Table 7.1 of the address paper. */
export const EXAMPLE_KEYS = [
  0b00100101100, 0b00111110101, 0b00111110110, 0b01001100101, 0b01001101111, 0b10000100100,
  0b10001100101, 0b10001101001, 0b10001101111, 0b10100001001, 0b10100100100, 0b11000110101,
  0b11001001111, 0b11010000000, 0b11010001001,
];
