// JSON that also carries a bigint, as {"$bigint": "123"}. Keys are sorted, so equal values give equal text.

export function encode(value: unknown): string {
  return JSON.stringify(value, (_key, item: unknown) => {
    if (typeof item === "bigint") return { $bigint: `${item}` };
    if (!isRecord(item)) return item;
    return Object.fromEntries(Object.entries(item).sort(([a], [b]) => (a < b ? -1 : 1)));
  });
}

export function decode(text: string): unknown {
  return JSON.parse(text, (_key, item: unknown) =>
    isRecord(item) && typeof item.$bigint === "string" ? BigInt(item.$bigint) : item,
  );
}

export function isRecord(value: unknown): value is Readonly<Record<string, unknown>> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}
