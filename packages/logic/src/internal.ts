// For Lutsmith's own packages. These names are no promise, and any release may change them.
export {
  binary,
  busiest,
  clashAt,
  intersection,
  joined,
  lowestPoint,
  meets,
  outside,
  pointsOf,
  project,
  testedBy,
  valueOf,
  withBit,
} from "./resynthesis/cube-text.js";
export { LutGraph } from "./resynthesis/graph.js";
export { Shrinker } from "./resynthesis/shrink.js";
export { startingNetwork } from "./resynthesis/start.js";
export {
  asWritten,
  isSearchable,
  type Logic,
  type Search,
  shrinkerFor,
  synthesize,
  unsearched,
  workFor,
} from "./resynthesis/synthesize.js";
export { functionOf, type Table, type TableRow } from "./resynthesis/table.js";
