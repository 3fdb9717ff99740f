/**
 * Every generator, described once, and requests as plain data.
 *
 * @module @lutsmith/catalog
 */
export { type Field, fieldsOf, GENERATORS, schemaOf } from "./catalog.js";
export { fileOf, generate, type GenerateOptions, optionsOf, type Request } from "./request.js";
