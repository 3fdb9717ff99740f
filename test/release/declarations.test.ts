// These read the declarations that `npm run build` writes.
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { root } from "../../test-support/samples.js";
import { Declarations, entriesOf, missingFrom } from "../../test-support/surface.js";
import { released } from "../release-1/lists.js";

const entries = entriesOf(root);
const declarations = new Declarations(entries);

test("every type, member, option and choice of release 1 is still declared", () => {
  const promised = released("declarations");
  const names = new Set(Object.keys(promised).map((key) => key.split(" ")[1]));
  expect(missingFrom(declarations.surface(names), promised)).toEqual([]);
});

test.each(entries)("$specifier declares exactly the values that it exports", async (entry) => {
  const real = Object.keys(await import(pathToFileURL(entry.script).href));
  expect(declarations.valueNames(entry).sort()).toEqual(real.sort());
});
