import type { Net } from "../net.js";
import { decodedEncoding, type Encoding } from "./plan.js";

/** One flip-flop for each place. */
export function planOneHot(net: Net): Encoding {
  const flipFlops = net.places.map(({ name }, place) => ({ name, places: [place] }));
  return decodedEncoding(
    net,
    flipFlops,
    net.places.map((_, place) => [2 * place]),
  );
}
