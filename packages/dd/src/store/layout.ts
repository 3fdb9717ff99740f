// An edge is `node << 1 | complement`. A node is four integers: a header, a low edge, a high edge
// and a link that the unique table owns. A header is `label << 3 | kind`, where the label is a
// variable, or -1 on the nodes that have none.

export const BDD = 0;
export const ZDD = 1;
export const MTBDD = 2;
export const BMD = 3;
export const EVBDD = 4;
/** One arc of an MDD node: its label is a value, `high` the child and `low` the next arc. */
export const ARC = 5;

/** The header of an EVBDD edge with a weight: `low` is the node and `high` the weight. */
export const WEIGHTED = -8 | 6;
/** The header of a terminal. Its two fields are the halves of an integer, and are not edges. */
export const TERMINAL = -8 | 7;

/** Edges to the Boolean terminal. ZDDs and MDDs read them as the empty and the unit set. */
export const FALSE = 0;
export const TRUE = 1;
/** The edge to the integer terminal 0. */
export const ZERO = 2;
/** The Boolean terminal and the integer 0 are never collected. */
export const PERMANENT_NODES = 2;

/** Not an edge: a cache miss, or a released root. */
export const NONE = -1;

/** The level of terminals: below every variable. */
export const BOTTOM = 0x3fffffff;

/** Edges then take 27 bits, which leaves five for an operation in a cache key. */
export const MAX_NODES = 2 ** 26;

/** Whether a header is that of a node which tests a binary variable. */
export function isDecision(header: number): boolean {
  return (header & 7) <= EVBDD;
}
