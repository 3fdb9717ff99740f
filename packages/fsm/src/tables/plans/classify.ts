import { bitsFor, groupBy } from "@lutsmith/base";
import { intersection, lowestPoint, meets, type TableRow } from "@lutsmith/logic/internal";

/** A row as a decoder sees it. */
export interface Item {
  /** What else the decoder reads, as a cube. Items with different keys may share a code. */
  readonly key: string;
  /** What the decoder must give. */
  readonly value: string;
  /** The row's condition, by which codes are put in order. */
  readonly input: string;
}

/** A multiple encoding: short codes that name a value only together with a key. */
export interface Classes {
  readonly width: number;
  /** For each item. Where a key has few values, the last bits are open. */
  readonly codes: readonly string[];
  /** From a key and a code to the value. */
  readonly decoder: readonly TableRow[];
}

/** Encodes the values of each key by themselves. Values that agree where specified share a code. */
export function classify(items: readonly Item[]): Classes {
  const order = items.map(({ input }) => lowestPoint(input));
  const sorted = [...items.keys()].sort((a, b) => +(order[a] > order[b]) - +(order[a] < order[b]));
  const groups = [...groupBy(sorted, (at) => items[at].key)].map(([key, members]) => {
    const classes: { value: string; members: number[] }[] = [];
    for (const [value, same] of groupBy(members, (at) => items[at].value)) {
      const host = classes.find((each) => meets(each.value, value));
      if (!host) classes.push({ value, members: same });
      else
        Object.assign(host, {
          value: intersection(host.value, value),
          members: host.members.concat(same),
        });
    }
    return { key, classes };
  });
  const width = bitsFor(groups.reduce((most, { classes }) => Math.max(most, classes.length), 0));
  const codes = items.map(() => "");
  const decoder = groups.flatMap(({ key, classes }) =>
    prefixCodes(classes.length, width).map((code, at) => {
      for (const member of classes[at].members) codes[member] = code;
      return { input: key + code, output: classes[at].value };
    }),
  );
  return { width, codes, decoder };
}

/** So many cubes that fill the space of `width` bits. */
function prefixCodes(count: number, width: number): string[] {
  if (count === 1) return ["-".repeat(width)];
  return [count >> 1, count - (count >> 1)].flatMap((half, bit) =>
    prefixCodes(half, width - 1).map((code) => `${bit}${code}`),
  );
}
