import { isBuiltin } from "node:module";
import { dirname, join, relative, sep } from "node:path";
import typescript from "typescript";

/**
 * What each package may import; `cli` may import all.
 * @type {Record<string, string[] | undefined>}
 */
const MAY_IMPORT = {
  sweep: [],
  nfg: ["cascade", "dd", "hdl"],
  radix: ["cascade", "hdl"],
  partitions: ["enumeration", "gf2", "hdl"],
  permutations: ["enumeration", "gf2", "hdl"],
  enumeration: ["gf2", "hdl"],
  petri: ["logic", "dd", "hdl"],
  plc: ["hdl"],
  fsm: ["logic", "dd", "hdl"],
  cascade: ["dd", "hdl"],
  logic: ["dd", "hdl"],
  gf2: ["hdl"],
  hdl: ["dd"],
  dd: [],
};

/** The other packages run unchanged in a browser. */
const MAY_USE_NODE = ["cli", "sweep"];

/**
 * @param {string} file a source file, as `packages/NAME/src/…`
 * @param {string} text its contents
 * @param {string[]} declared the dependencies of its package
 * @returns {string[]} a sentence for each import that breaks a rule
 */
export function importFaults(file, text, declared) {
  const name = file.split(sep)[1];
  /** @type {(specifier: string) => string | undefined} */
  const faultOf = (specifier) => {
    if (specifier.startsWith(".")) {
      const target = relative(join("packages", name, "src"), join(dirname(file), specifier));
      const isOutside = target.startsWith("..") && target !== join("..", "package.json");
      return isOutside ? "lies outside the package's source" : undefined;
    }
    if (isBuiltin(specifier)) {
      return MAY_USE_NODE.includes(name) ? undefined : "does not run in a browser";
    }
    const [scope, inner] = specifier.split("/");
    if (scope === "@lutsmith" && name !== "cli" && !MAY_IMPORT[name]?.includes(inner)) {
      return `is not below ${name}`;
    }
    const dependency = scope.startsWith("@") ? `${scope}/${inner}` : scope;
    return declared.includes(dependency) ? undefined : "is not a declared dependency";
  };
  return typescript.preProcessFile(text).importedFiles.flatMap(({ fileName }) => {
    const fault = faultOf(fileName);
    return fault ? [`${file} imports ${fileName}, which ${fault}`] : [];
  });
}
