// For Lutsmith's own packages. These names are no promise, and any release may change them.
export { Draft } from "./build/draft.js";
export { brokenHandshake } from "./graph/back-pressure.js";
export { contains, decode, describeFormat, rangeAround } from "./graph/format.js";
export { MAX_OPEN_PARTS } from "./graph/graph.js";
export { addressWidth, CLOCK, hasState, RESET, stateSources, wordAt } from "./graph/module.js";
export { checkName, Namespace } from "./graph/names.js";
export { evaluate, isWiring, STARTS_AT_ZERO } from "./graph/node.js";
export { copyNode, moveCells } from "./graph/rewrite.js";
export { barrelShift } from "./graph/shift.js";
export { trim } from "./graph/trim.js";
export { legalize } from "./simulate/legalize.js";
export { createColumn, rowOf, setCell } from "./simulate/simulator.js";
export { findGroups } from "./stages/groups.js";
export { insertRegisters } from "./stages/insert-registers.js";
export { type Delays, type Schedule, Scheduler } from "./stages/schedule.js";
export { stagesOf } from "./stages/stages.js";
