/**
 * The one interface of Lutsmith's enumerators, and what it takes to put an order behind it.
 *
 * @module @lutsmith/enumeration
 */
export { checkWhole, InputError, LimitError, natural } from "@lutsmith/base";
export { Family, type IndexRange, type SampleOptions } from "./family.js";
export { Items } from "./items.js";
export type { Cursor, Order, View, Visitor } from "./order.js";
