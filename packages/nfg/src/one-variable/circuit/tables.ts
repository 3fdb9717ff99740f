import { type Builder, type Signal, sint } from "@lutsmith/netlist";
import { readStorage } from "../../parts/storage-circuit.js";
import type { MultipartitePlan, OffsetTable } from "../tables/multipartite.js";

export function buildMultipartite(m: Builder, plan: MultipartitePlan, input: Signal): Signal {
  const initial = readStorage(m, "initial", plan.initial, input.slice(plan.cellBits)).scale(
    -plan.guardBits,
  );
  const offsets = plan.offsets.map((table, position) =>
    readOffset(m, `offset_${position}`, table, input),
  );
  // The narrowest terms meet first, so that only the last adder has the full width.
  const sum = offsets
    .reduce((total, offset) => total.add(offset), m.constant(0))
    .add(initial)
    .truncate(0);
  return plan.correction ? sum.add(readStorage(m, "correction", plan.correction, input)) : sum;
}

function readOffset(
  m: Builder,
  name: string,
  { low, bits, slopeBits, guardBits, storage }: OffsetTable,
  input: Signal,
): Signal {
  const isLower = input.bit(low + bits - 1).not();
  const digit = input.slice(low, bits - 1).xor(isLower.repeat(bits - 1));
  const stored = readStorage(
    m,
    name,
    storage,
    m.concat([input.slice(input.width - slopeBits), digit]),
  );
  const signed = stored.extend(sint(stored.signed ? stored.width : stored.width + 1));
  return signed.xor(isLower.repeat(signed.width)).scale(-guardBits).named(name);
}
