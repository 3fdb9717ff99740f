// The rules of docs/architecture.md for imports. `npm run check-imports` holds the source to them.
import { readdirSync, readFileSync } from "node:fs";

/** From the bottom up. A package may import those of earlier rows; one that is in none is a generator. */
const BELOW_GENERATORS = [["base"], ["dd", "sweep"], ["netlist"], ["device"], ["core"], ["real"]];
const BUILT_ON = [["cascade", "logic", "gf2"], ["enumeration"]];
const ABOVE_GENERATORS = [["hdl"], ["catalog"], ["cli"]];

const packages = readdirSync("packages");
const named = [BELOW_GENERATORS, BUILT_ON, ABOVE_GENERATORS].flat(2);
const generators = packages.filter((name) => !named.includes(name));
const rows = [...BELOW_GENERATORS, ...BUILT_ON, generators, ...ABOVE_GENERATORS];

/** @param {string[]} names */
const within = (names) => `^packages/(${names.join("|")})/`;

/** @param {string} name */
function rulesFor(name) {
  const { dependencies = {} } = JSON.parse(readFileSync(`packages/${name}/package.json`, "utf8"));
  const below = rows
    .slice(
      0,
      rows.findIndex((row) => row.includes(name)),
    )
    .flat();
  const declared = packages.filter((other) => `@lutsmith/${other}` in dependencies);
  const from = { path: within([name]) };
  return [
    { name: "points-up", from, to: { path: "^packages/", pathNot: within([name, ...below]) } },
    { name: "undeclared", from, to: { path: "^packages/", pathNot: within([name, ...declared]) } },
  ];
}

const anySource = { path: "^packages/([^/]+)/src/" };
const forbidden = [
  {
    name: "circle",
    from: {},
    to: { circular: true, viaOnly: { dependencyTypesNot: ["type-only"] } },
  },
  ...packages.flatMap(rulesFor),
  { name: "not-by-name", from: anySource, to: { path: anySource.path, pathNot: "^packages/$1/" } },
  {
    name: "undeclared",
    from: anySource,
    to: { dependencyTypes: ["npm-no-pkg", "npm-unknown", "npm-dev", "unknown"] },
  },
  {
    name: "not-in-a-browser",
    from: { ...anySource, pathNot: within(["cli", "sweep"]) },
    to: { dependencyTypes: ["core"] },
  },
];

export default {
  forbidden: [
    ...forbidden,
    { name: "circle-of-folders", scope: "folder", from: {}, to: { circular: true } },
  ].map((rule) => ({ ...rule, severity: "error" })),
  options: {
    doNotFollow: { path: "node_modules|/dist/" },
    tsPreCompilationDeps: true,
    enhancedResolveOptions: { exportsFields: ["exports"], conditionNames: ["import", "default"] },
  },
};
