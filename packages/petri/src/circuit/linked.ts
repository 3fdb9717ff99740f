import { bitsFor } from "@lutsmith/base";
import type { Term } from "@lutsmith/logic";
import { sortedBy } from "../lists.js";
import type { Net } from "../net.js";
import { holdsOneToken } from "../structure/components.js";
import { decodedEncoding, type Encoding, type FlipFlop, flipFlopsOf, termOf } from "./plan.js";

/**
 * A binary state register for each component, with an idle state where it can be empty. The
 * machines are linked by the transitions that they share.
 */
export function planLinked(net: Net, components: readonly (readonly number[])[]): Encoding {
  const flipFlops: FlipFlop[] = [];
  const terms: (Term | undefined)[] = net.places.map(() => undefined);
  components.forEach((members, machine) => {
    const places = sortedBy(members, (place) => -net.places[place].tokens);
    const idle = holdsOneToken(net, places) ? 0 : 1;
    const field = {
      places,
      codes: places.map((_, at) => at + idle),
      bits: bitsFor(places.length + idle),
    };
    places.forEach((place, at) => {
      terms[place] ??= termOf(flipFlops.length, field.bits, field.codes[at]);
    });
    flipFlops.push(...flipFlopsOf(field, (bit) => `machine${machine + 1}_state${bit}`));
  });
  return decodedEncoding(
    net,
    flipFlops,
    terms.map((term) => term ?? []),
  );
}
