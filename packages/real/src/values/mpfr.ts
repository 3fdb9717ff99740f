import type { GMPFunctions } from "gmp-wasm";

/** A pointer to an MPFR number. */
export type Big = number;

export type Rounding = Parameters<GMPFunctions["mpfr_set_d"]>[2];

// The numbers of MPFR's rounding modes. Importing their enum would load all of MPFR at once.
export const [UP, DOWN] = [2, 3].map((mode) => mode as unknown as Rounding);

/** MPFR, with numbers that live until the next `restart`. */
export class Mpfr {
  private readonly pool: Big[] = [];
  private used = 0;
  private precision = 64;

  constructor(readonly call: GMPFunctions) {}

  restart(precision: number): void {
    this.used = 0;
    this.precision = precision;
  }

  /** A new number, which `write` sets. */
  make(write: (result: Big) => unknown): Big {
    if (this.used === this.pool.length) {
      this.pool.push(this.call.mpfr_t());
      this.call.mpfr_init2(this.pool[this.used], this.precision);
    }
    const result = this.pool[this.used++];
    this.call.mpfr_set_prec(result, this.precision);
    write(result);
    return result;
  }

  /** Exact, since the precision is never below a double's. */
  from(value: number): Big {
    return this.make((result) => this.call.mpfr_set_d(result, value, DOWN));
  }
}

let loading: Promise<Mpfr> | undefined;

/** Loads MPFR, once. */
export function loadMpfr(): Promise<Mpfr> {
  return (loading ??= import("gmp-wasm").then(async (loaded) => {
    // Node sees the package as CommonJS, and bundlers as a module.
    const { init } =
      "init" in loaded ? loaded : (loaded as { default: typeof import("gmp-wasm") }).default;
    return new Mpfr((await init()).binding);
  }));
}
