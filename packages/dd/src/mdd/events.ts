import { checkWhole, InputError, quote } from "@lutsmith/base";

/** What an event needs and does at one position of a tuple. */
export interface Update {
  readonly position: number;
  /** The event needs at least this value. Default 0. */
  readonly min?: number;
  /** The event needs at most this value. Default: any. */
  readonly max?: number;
  /** Is added to the value. The event cannot happen if the sum would be negative. Default 0. */
  readonly add?: number;
}

/** A step from tuple to tuple, such as a Petri net's transition: at most one update a position. */
export type MddEvent = readonly Update[];

/** An event from some position down. Events that end alike share their steps, and so their results. */
export interface Step extends Required<Update> {
  readonly id: number;
  readonly next: Step | undefined;
}

/** How events are read: as given, undone, or as their guards alone. */
export type Direction = "forward" | "backward" | "guard";

/** The first step of each event. */
export function compile(events: readonly MddEvent[], arity: number, direction: Direction): Step[] {
  const shared = new Map<string, Step>();
  const link = (next: Step | undefined, update: Required<Update>): Step => {
    const { position, min, max, add } = directed(update, direction);
    const key = `${position} ${min} ${max} ${add} ${next?.id ?? 0}`;
    const step = shared.get(key) ?? { position, min, max, add, next, id: shared.size + 1 };
    shared.set(key, step);
    return step;
  };
  return listOf(events, "events").map((event) => {
    const [last, ...others] = upwards(event, arity);
    return others.reduce(link, link(undefined, last));
  });
}

/** The distinct events that start at each position. */
export function byTop(steps: readonly Step[], arity: number): Step[][] {
  const groups = Array.from({ length: arity }, (): Step[] => []);
  for (const step of new Set(steps)) groups[step.position].push(step);
  return groups;
}

function listOf<T>(list: readonly T[], what: string): readonly T[] {
  const given: unknown = list;
  if (Array.isArray(given)) return list;
  throw new InputError(`expected a list of ${what}, not ${quote(list)}`);
}

/** The checked updates of an event, last position first; at least one. */
function upwards(event: MddEvent, arity: number): Required<Update>[] {
  const updates = (listOf(event, "updates").length > 0 ? event : [{ position: 0 }])
    .map(({ position, min = 0, max = Infinity, add = 0 }) => {
      checkPosition(position, arity);
      checkWhole("an update's min", min, 0, Number.MAX_SAFE_INTEGER);
      if (max !== Infinity) checkWhole("an update's max", max, -1, Number.MAX_SAFE_INTEGER);
      checkWhole("an update's add", add, -Number.MAX_SAFE_INTEGER, Number.MAX_SAFE_INTEGER);
      return { position, min: Math.max(min, -add), max, add };
    })
    .sort((a, b) => b.position - a.position);
  const twice = updates.find(({ position }, at) => at > 0 && updates[at - 1].position === position);
  if (twice) throw new InputError(`an event has two updates for position ${twice.position}`);
  return updates;
}

function directed(update: Required<Update>, direction: Direction): Required<Update> {
  const { position, min, max, add } = update;
  if (direction === "backward") return { position, min: min + add, max: max + add, add: 0 - add };
  return direction === "guard" ? { position, min, max, add: 0 } : update;
}

export function checkPosition(position: number, arity: number): void {
  if (!Number.isInteger(position) || position < 0 || position >= arity) {
    throw new InputError(`there is no position ${quote(position)} in tuples of ${arity} values`);
  }
}
