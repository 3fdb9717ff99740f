import type { Bdd } from "@lutsmith/dd";
import type { Term } from "../cover/cover.js";
import { exactly } from "../cover/diagrams.js";
import { joined } from "../network/terms.js";
import type { Branch, Cutter } from "./diagram-output.js";

/** A path from the root to a node below the cut. */
interface Path {
  readonly term: Term;
  readonly node: Bdd;
}

/** Lowers a level cut through the BDD for as long as the paths above it fit one block. */
export const disjunctiveCut: Cutter = ({ lower, upper }, k) =>
  levelCut(lower.restrict(upper.implies(lower)), k).map(branchOf);

/** After the level cut, takes in single nodes below it, so that an input may be both free and bound. */
export const nonDisjunctiveCut: Cutter = ({ lower, upper }, k) => {
  let paths = levelCut(lower.restrict(upper.implies(lower)), k);
  for (;;) {
    const before = paths;
    const better = before
      .filter(({ node }) => !node.isTrue)
      .map(({ node }) => lowered(before, (other) => other.equals(node) || other.equals(node.not())))
      .find((trial) => trial.length <= k && boundFunctions(trial) <= boundFunctions(before));
    if (!better) return paths.map(branchOf);
    paths = better;
  }
};

/** From the bottom up, a subdiagram becomes a block when its parent's paths would no longer fit one. */
export const subdiagramCut: Cutter = ({ lower, upper }, k) => {
  const known = new Map<number, Path[]>();
  const pathsOf = (node: Bdd): Path[] => {
    let paths = known.get(node.id);
    if (paths) return paths;
    const children = lowered([{ term: [], node }], () => true);
    if (node.isConstant) return children;
    const below = children.map((child) => pathsOf(child.node));
    while (below.flat().length > k) {
      const larger = Number(below[1].length > below[0].length);
      below[larger] = [{ term: [], node: children[larger].node }];
    }
    paths = children.flatMap(({ term }, side) =>
      below[side].map((path) => ({ ...path, term: joined(term, path.term) })),
    );
    known.set(node.id, paths);
    return paths;
  };
  const root = lower.restrict(upper.implies(lower));
  return root.isFalse ? undefined : pathsOf(root).map(branchOf);
};

/** Of the cuts that fit, the one with the fewest nodes below it for each level that it removes. */
function levelCut(root: Bdd, k: number): Path[] {
  let paths: Path[] = [{ term: [], node: root }];
  let [best, least] = [paths, Infinity];
  for (let depth = 1; paths.some(({ node }) => !node.isTrue); depth++) {
    const top = Math.min(...paths.map(({ node }) => node.level));
    paths = lowered(paths, (node) => node.level === top);
    if (paths.length > k) break;
    const cost = boundFunctions(paths) / depth;
    if (cost <= least) [best, least] = [paths, cost];
  }
  return best;
}

function lowered(paths: readonly Path[], isTaken: (node: Bdd) => boolean): Path[] {
  return paths.flatMap((path) => {
    const { term, node } = path;
    const input = node.topVariable;
    if (input === undefined || !isTaken(node)) return [path];
    const { low, high } = node;
    // Beside a child that is 1, the other child's product needs no literal.
    return [
      { term: high.isTrue ? term : joined(term, [2 * input + 1]), node: low },
      { term: low.isTrue ? term : joined(term, [2 * input]), node: high },
    ].filter((each) => !each.node.isFalse);
  });
}

/** The row multiplicity: a node and its complement are one block. */
function boundFunctions(paths: readonly Path[]): number {
  const inner = paths.filter(({ node }) => !node.isTrue);
  return new Set(inner.map(({ node }) => Math.min(node.id, node.not().id))).size;
}

function branchOf({ term, node }: Path): Branch {
  if (node.isTrue) return { term };
  // The polarity that is 0 where all inputs are, which tends to have the fewer products.
  let corner = node;
  while (!corner.isConstant) corner = corner.low;
  const isInverted = corner.isTrue;
  return { term, rest: exactly(isInverted ? node.not() : node), isInverted };
}
