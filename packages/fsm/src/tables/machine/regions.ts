import { groupBy, LimitError } from "@lutsmith/base";
import { busiest, intersection, joined, meets, withBit } from "@lutsmith/logic/internal";
import { type Machine, MAX_ROWS, rowsByState, type Transition } from "./machine.js";

/** Inputs for which some rows together ask for the same things. */
export interface Region {
  readonly input: string;
  /** The next states that the rows name, in rising order. */
  readonly targets: readonly number[];
  readonly output: string;
}

/** What a row does. */
export function actionOf({ to, output }: Pick<Transition, "to" | "output">): string {
  return `${to ?? "*"} ${output}`;
}

/** Splits rows, of one state or of compatible ones, until only equal regions overlap. */
export function regionsOf(all: readonly Transition[]): Region[] {
  const regions: Region[] = [];
  const split = (within: string, rows: readonly Transition[]): void => {
    if (regions.length > MAX_ROWS) {
      throw new LimitError(`overlapping rows give more than ${MAX_ROWS} different cases`);
    }
    const whole = rows.filter(({ input }) => intersection(within, input) === within);
    const targets = [...new Set(whole.flatMap(({ to }) => to ?? []))].sort((a, b) => a - b);
    const open = "-".repeat(all[0].output.length);
    const output = whole.map((row) => row.output).reduce(intersection, open);
    const adding = rows.filter(
      (row) =>
        (row.to !== undefined && !targets.includes(row.to)) ||
        intersection(output, row.output) !== output,
    );
    if (adding.length === 0) {
      if (whole.length > 0) regions.push({ input: within, targets, output });
    } else if (whole.length === 0 && areApart(adding)) {
      for (const { input, to, output } of adding) {
        regions.push({ input: intersection(within, input), targets: [to ?? []].flat(), output });
      }
    } else {
      const conditions = adding.map(({ input }) => input);
      const at = busiest(within, conditions);
      for (const half of ["0", "1"].map((bit) => withBit(within, at, bit))) {
        split(half, [...whole, ...adding.filter(({ input }) => meets(input, half))]);
      }
    }
  };
  if (all.length > 0) split("-".repeat(all[0].input.length), all);
  return regions;
}

function areApart(rows: readonly Transition[]): boolean {
  return rows.every((a, at) => {
    for (let before = 0; before < at; before++) {
      const b = rows[before];
      if (meets(a.input, b.input) && (a.to !== b.to || a.output !== b.output)) return false;
    }
    return true;
  });
}

/** The rows of one state, with neighbours that do the same joined. */
export function compacted(rows: readonly Transition[]): Transition[] {
  return [...groupBy(rows, actionOf).values()].flatMap((same) =>
    joined(same.map(({ input }) => input)).map((input) => ({ ...same[0], input })),
  );
}

/** The same table, in which any one row says all that is asked for its inputs. */
export function resolved(machine: Machine): Machine {
  const transitions = rowsByState(machine).flatMap((rows, from) =>
    compacted(
      regionsOf(rows).map(({ input, targets, output }) => ({
        from,
        input,
        to: targets.at(0),
        output,
      })),
    ),
  );
  return { ...machine, transitions };
}
