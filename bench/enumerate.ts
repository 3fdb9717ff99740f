// `npm run bench -- enumerate [visiting|libraries|luts|architectures]`; by default the first three.
import { compareArchitectures, compareWithPapers } from "./enumerate/circuits.js";
import { compareWithLibraries } from "./enumerate/libraries.js";
import { compareWithC } from "./enumerate/visiting.js";

const PARTS = new Map([
  ["visiting", compareWithC],
  ["libraries", compareWithLibraries],
  ["luts", compareWithPapers],
  ["architectures", compareArchitectures],
]);

export default function enumerate(args: readonly string[]): void {
  for (const name of args.length > 0 ? args : ["visiting", "libraries", "luts"]) {
    const part = PARTS.get(name);
    if (!part) throw new Error(`there is no part "${name}"; take ${[...PARTS.keys()].join(", ")}`);
    part();
  }
}
