import { module, Signal, Simulator, sint, uint } from "@lutsmith/netlist";
import { expect, test } from "vitest";
import { cutProduct, lossOfRows, productInRows, valueOfRows } from "../src/fit/rows.js";

const formats = (widths) => widths.flatMap((width) => [uint(width), sint(width)]);
const valuesOf = ({ width, signed }) =>
  Array.from({ length: 2 ** width }, (_, at) => at - (signed ? 2 ** (width - 1) : 0));

/** Every pair of factors with the circuit's result. */
function resultsOf(formatA, formatB, build) {
  const circuit = module("rows", (m) =>
    m.output("y", build(m.input("a", formatA), m.input("b", formatB))),
  );
  const pairs = valuesOf(formatA).flatMap((a) => valuesOf(formatB).map((b) => [a, b]));
  const { y } = new Simulator(circuit).run(
    { a: pairs.map(([a]) => a), b: pairs.map(([, b]) => b) },
    pairs.length,
  );
  return pairs.map(([a, b], at) => [a, b, Number(y[at])]);
}

test.each([1, 2])("rows of %i bits give every small product exactly", (bits) => {
  for (const formatA of formats([1, 2, 3, 5])) {
    for (const formatB of formats([1, 2, 3, 4, 5])) {
      const results = resultsOf(formatA, formatB, (a, b) => {
        const node = productInRows(a.graph, a, b, { bits, dropped: 0 });
        return new Signal(a.graph, node, sint(a.graph.widthOf(node)));
      });
      expect(results.filter(([a, b, y]) => y !== a * b)).toEqual([]);
    }
  }
});

test.each([1, 2])(
  "cut rows of %i bits lose no more than they say, and equal their model",
  (bits) => {
    for (const formatA of formats([1, 3, 4])) {
      for (const width of [1, 2, 3, 4, 5]) {
        for (let dropped = 0; dropped <= 9; dropped++) {
          const loss = lossOfRows(width, { bits, dropped });
          const wrong = resultsOf(formatA, sint(width), (a, b) =>
            cutProduct(a, b, -dropped, bits),
          ).filter(([a, b, y]) => {
            const lost = (a * b) / 2 ** dropped - y;
            return lost < 0 || lost > loss || y !== valueOfRows(a, b, width, bits, 2 ** -dropped);
          });
          expect(wrong, `${JSON.stringify(formatA)} ${width} ${dropped}`).toEqual([]);
        }
      }
    }
  },
);
