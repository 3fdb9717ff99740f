import { InputError } from "@lutsmith/base";
import { type Format, rangeOf } from "@lutsmith/netlist";
import { contains } from "@lutsmith/netlist/internal";
import type { Core } from "../core.js";
import type { Acceptable, Expectation } from "../specification.js";
import { payloadOf } from "../stream/handshake.js";

/** The outputs that no expectation has constrained yet. A check that leaves one is no check of it. */
export class Unconstrained {
  private readonly left: Map<string, Format>;

  constructor(private readonly core: Core) {
    const { module, specification } = core;
    const outputs = specifiedOutputs(core);
    this.left = new Map(outputs.filter(([, format]) => format.width > 0));
    for (const name of specification.free ?? []) {
      if (!outputs.some(([output]) => output === name)) {
        throw new InputError(`the specification frees "${name}", which "${module.name}" lacks`);
      }
      this.left.delete(name);
    }
  }

  get isEmpty(): boolean {
    return this.left.size === 0;
  }

  note(expectation: Expectation): void {
    for (const [name, format] of this.left) {
      const acceptable = Object.hasOwn(expectation, name) ? expectation[name] : undefined;
      if (acceptable !== undefined && this.rulesOutAny(acceptable, format)) this.left.delete(name);
    }
  }

  refuseAny(): void {
    if (this.isEmpty) return;
    const names = [...this.left.keys()].map((name) => `"${name}"`).join(", ");
    throw new InputError(
      `the specification of "${this.core.module.name}" accepted any value of ${names} in every ` +
        `case that was tried; say what is expected, or list such an output under "free"`,
    );
  }

  private rulesOutAny(acceptable: Acceptable, format: Format): boolean {
    if (typeof acceptable === "bigint") return true;
    if ("care" in acceptable) return BigInt.asUintN(format.width, acceptable.care) !== 0n;
    // A tolerance around a true value is a promise even where a narrow port cannot break it.
    const { specification } = this.core;
    if (specification.kind === "function" && specification.errorUlp) return true;
    return !contains(acceptable, rangeOf(format));
  }
}

function specifiedOutputs({ module, timing }: Core): [string, Format][] {
  const { outputs } = module.netlist;
  const fields = timing.axis?.filter(({ direction }) => direction === "out");
  if (fields) return fields.map((field) => [field.name, field]);
  const data = timing.kind === "stream" ? payloadOf(outputs) : outputs;
  return data.map(({ name, format }) => [name, format]);
}
