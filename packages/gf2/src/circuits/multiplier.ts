import { bitLength, blaming, checkWhole } from "@lutsmith/base";
import {
  checkCoreOptions,
  type Core,
  type CoreDescription,
  type CoreOptions,
  pipelineCore,
  streamCore,
} from "@lutsmith/core";
import { checkOptions } from "@lutsmith/core/internal";
import { lutInputsOf } from "@lutsmith/device/internal";
import { type Module, module, uint } from "@lutsmith/netlist";
import { Field } from "../field.js";
import { DEFAULT_DIGIT_BITS, MULTIPLIER_OPTIONS, MULTIPLIERS } from "../options.js";
import type { PolynomialLike } from "../polynomial/parse.js";
import { Polynomial } from "../polynomial/polynomial.js";
import { proveOnBasis } from "./proof.js";
import { karatsuba, reduced, schoolbook, sumOf } from "./terms.js";

const MAX_DEGREE = 1024;

/** A circuit in GF(2^n). */
export interface FieldCircuitOptions extends CoreOptions {
  /** Any irreducible polynomial of degree 2 to 1,024. */
  readonly modulus: PolynomialLike | Polynomial;
}

/** A multiplier in GF(2^n). */
export interface MultiplierOptions extends FieldCircuitOptions {
  /** `auto`, the default, is the bit-parallel one with fewer LUTs. `digit-serial` is a stream. */
  readonly architecture?: (typeof MULTIPLIERS)[number] | "auto";
  /** For `digit-serial`: the bits of `b` that each clock takes; 8 by default. */
  readonly digitBits?: number;
}

/** A circuit from `a` and `b` to their `product`. */
export function fieldMultiplier(options: MultiplierOptions): Core {
  const { architecture = "auto", digitBits } = options;
  const lutInputs = lutInputsOf(options);
  checkOptions(MULTIPLIER_OPTIONS, options);
  const field = blaming("modulus", () => fieldOf(options));
  const { degree } = field;
  const name = options.name ?? `gf2_multiplier_${degree}`;
  const corners = cornersOf(field).flatMap((a) => cornersOf(field).map((b) => ({ a, b })));
  const described = (built: Module, kind: string, figures = {}): CoreDescription => ({
    module: built,
    specification: {
      kind: "function",
      corners,
      expect: ({ a, b }) => ({ product: field.multiply(a, b) }),
    },
    architecture: kind,
    summary: `products in GF(2^${degree}) modulo ${modulusText(field)}`,
    figures: { degree, ...figures },
  });
  if (architecture === "digit-serial") {
    const bits = digitBits ?? Math.min(DEFAULT_DIGIT_BITS, degree);
    blaming("digitBits", () => {
      checkWhole("the bits of a digit", bits, 1, degree);
    });
    return streamCore(
      {
        ...described(digitSerial(name, field, bits), architecture, { digitBits: bits }),
        latency: Math.ceil(degree / bits) + 1,
      },
      options,
    );
  }
  // Below this size, the sums that a split adds take more LUTs than the product that it saves.
  const leafBits = lutInputs >= 6 ? 24 : 12;
  const splits = architecture === "karatsuba" || (architecture === "auto" && degree > leafBits);
  const built = module(name, (m) => {
    const [a, b] = [m.input("a", uint(degree)), m.input("b", uint(degree))];
    const whole = splits ? karatsuba(m, a, b, Math.min(leafBits, degree - 1)) : schoolbook(m, a, b);
    m.output("product", reduced(m, whole.named("unreduced"), field.modulus.exponents()));
  });
  return pipelineCore(
    {
      ...described(built, splits ? "karatsuba" : "schoolbook"),
      prove: (netlist, work) => proveOnBasis(netlist, field, work),
    },
    options,
  );
}

/** A circuit from `a` to its `square`. It has XOR gates alone. */
export function fieldSquarer(options: FieldCircuitOptions): Core {
  const field = blaming("modulus", () => fieldOf(options));
  const { degree } = field;
  const built = module(options.name ?? `gf2_squarer_${degree}`, (m) => {
    const a = m.input("a", uint(degree));
    const spread = sumOf(
      m,
      Array.from({ length: degree }, (_, bit) => ({ low: 2 * bit, bits: a.bit(bit) })),
    );
    m.output("square", reduced(m, spread.bits, field.modulus.exponents()));
  });
  return pipelineCore(
    {
      module: built,
      specification: {
        kind: "function",
        corners: cornersOf(field).map((a) => ({ a })),
        expect: ({ a }) => ({ square: field.multiply(a, a) }),
      },
      architecture: "linear",
      summary: `squares in GF(2^${degree}) modulo ${modulusText(field)}`,
      figures: { degree },
      prove: (netlist, work) => proveOnBasis(netlist, field, work),
    },
    options,
  );
}

/** Horner's rule over the digits of b, from the top. */
function digitSerial(name: string, { degree, modulus }: Field, digitBits: number): Module {
  const digits = Math.ceil(degree / digitBits);
  return module(name, (m) => {
    const [a, b] = [m.input("a", uint(degree)), m.input("b", uint(degree))];
    const [inValid, outReady] = [m.input("in_valid", uint(1)), m.input("out_ready", uint(1))];
    const busy = m.register("busy", uint(1));
    const left = m.register("digits_left", uint(bitLength(BigInt(digits))));
    const factor = m.register("factor", uint(degree), { reset: false });
    const rest = m.register("rest", uint(digits * digitBits), { reset: false });
    const sum = m.register("sum", uint(degree), { reset: false });

    const works = left.value.ne(0);
    const isDone = busy.value.and(works.not());
    const isReady = busy.value.not().or(isDone.and(outReady));
    const starts = inValid.and(isReady);
    const lowBits = (digits - 1) * digitBits;
    const partial = schoolbook(m, factor.value, rest.value.slice(lowBits));
    const next = reduced(
      m,
      sumOf(m, [
        { low: 0, bits: partial },
        { low: digitBits, bits: sum.value },
      ]).bits,
      modulus.exponents(),
    );

    busy.next(starts.or(isReady.not()));
    left.next(starts.select(digits, left.value.sub(1).wrap(left.value)), {
      enable: starts.or(works),
    });
    factor.next(a, { enable: starts });
    rest.next(starts.select(b, rest.value.slice(0, lowBits).scale(digitBits).truncate(0)));
    sum.next(starts.select(0, next), { enable: starts.or(works) });
    m.output("in_ready", isReady);
    m.output("out_valid", isDone);
    m.output("product", sum.value);
  });
}

function fieldOf(options: FieldCircuitOptions): Field {
  checkCoreOptions(options);
  const modulus = Polynomial.from(options.modulus);
  checkWhole("the degree of the modulus", modulus.degree, 2, MAX_DEGREE);
  return new Field(modulus);
}

function cornersOf({ degree }: Field): bigint[] {
  return [0n, 1n, 2n, 1n << BigInt(degree - 1), (1n << BigInt(degree)) - 1n];
}

function modulusText({ modulus }: Field): string {
  return modulus.exponents().length <= 9
    ? modulus.toString()
    : `0x${modulus.toBigInt().toString(16)}`;
}
