// Which places need a code at all. Most nets have places whose marking follows from the others'.
import { bitsFor, indices, Random, totalOf } from "@lutsmith/base";
import { type Bdd, colorGraph } from "@lutsmith/dd";
import { sortedBy } from "../lists.js";
import type { NetDiagrams } from "./diagrams.js";
import type { Field } from "./plan.js";

/** The work of trying other colourings, in pairs of places. */
const EFFORT = 20_000;

/** The fewest flip-flops that some colourings give, once implied places are dropped. */
export function chooseFields(
  diagrams: NetDiagrams,
  components: readonly (readonly number[])[],
  matrix: readonly (readonly boolean[])[],
): Field[] {
  const size = matrix.length;
  const random = new Random(1);
  const colourings = indices(Math.min(12, Math.ceil(EFFORT / size ** 2))).map(() => {
    const places = sortedBy(indices(size), () => random.below(2 ** 20));
    const { classes } = colorGraph(size, (a, b) => matrix[places[a]][places[b]]);
    return classes.map((members) => members.map((at) => places[at]).sort((a, b) => a - b));
  });
  const candidates = [components, ...colourings].map((classes) => fieldsOf(diagrams, classes));
  return sortedBy(candidates, (fields) => totalOf(fields.map(({ bits }) => bits)))[0];
}

function fieldsOf(
  { net, reachable, manager }: NetDiagrams,
  classes: readonly (readonly number[])[],
): Field[] {
  const taken = new Set<number>();
  const disjoint = sortedBy(classes, ({ length }) => -length).map((members) =>
    members.filter((place) => !taken.has(place) && taken.add(place)),
  );
  return manager.scope(() => {
    let rest: Bdd = reachable;
    const isNeeded = (place: number): boolean => {
      const variable = manager.variable(place);
      const [marked, empty] = [
        rest.andExists(variable, [place]),
        rest.andExists(variable.not(), [place]),
      ];
      if (marked.intersects(empty)) return true;
      rest = marked.or(empty);
      return false;
    };
    // Small classes go first, since they may vanish whole. A dropped initial place has code 0.
    const kept = sortedBy(disjoint, ({ length }) => length).map((members) =>
      sortedBy(members, (place) => -net.places[place].tokens).filter(isNeeded),
    );
    return sortedBy(
      kept.filter(({ length }) => length > 0),
      ([first]) => first,
    ).map((places) => ({
      places,
      codes: places.map((_, at) => (at + 1) ^ ((at + 1) >> 1)),
      bits: bitsFor(places.length + 1),
    }));
  });
}
