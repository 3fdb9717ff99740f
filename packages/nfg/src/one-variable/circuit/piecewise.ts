import { cutProduct } from "@lutsmith/device/internal";
import { type Builder, type Signal, uint } from "@lutsmith/netlist";
import { centred } from "../../parts/frame.js";
import { readStorage } from "../../parts/storage-circuit.js";
import type { PiecewisePlan } from "../plan/piecewise.js";
import { buildEncoder } from "./encoder.js";

export function buildPiecewise(m: Builder, plan: PiecewisePlan, input: Signal): Signal {
  const { widths } = plan;
  const { index, offset } = buildEncoder(m, plan.encoder, plan.segments.length, input);
  index.named("segment");
  const coefficients = plan.coefficients.map((storage, k) =>
    readStorage(m, `c${k}`, storage, index).scale(-widths.coefficient[k]),
  );
  let value = coefficients[coefficients.length - 1];
  for (let stage = coefficients.length - 2; stage >= 0; stage--) {
    const bits = widths.position[stage];
    const top = offset.scale(bits - offset.width).wrap(uint(bits));
    const kept = widths.product[stage];
    let product: Signal;
    if (widths.rowBits) product = cutProduct(value, centred(m, top), kept, widths.rowBits);
    else if (widths.inRows) product = productInRows(m, value, top, kept);
    else product = value.mul(centred(m, top)).truncate(kept);
    value = coefficients[stage].add(product.named(`product_${stage}`));
  }
  return value.truncate(0);
}

function productInRows(m: Builder, value: Signal, top: Signal, fractionBits: number): Signal {
  const last = top.width - 1;
  const rows = Array.from({ length: last }, (_, bit) =>
    top.bit(bit).select(value.scale(bit - last).truncate(fractionBits), 0),
  );
  return [...rows, top.bit(last).select(0, value.neg().truncate(fractionBits))].reduce(
    (sum, row) => sum.add(row),
    m.constant(0),
  );
}
