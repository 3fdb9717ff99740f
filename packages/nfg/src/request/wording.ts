// The words in which any generator states its contract.
import { identifierFrom } from "@lutsmith/netlist";
import { describeCode, describeInput, describeSpan, VARIABLES } from "@lutsmith/real/internal";
import type { NfgOptions } from "./options.js";
import { type Contract, limitsOf } from "./statement.js";

const MAX_NAME_LENGTH = 32;

/** The user's name, or else the words of the formula, as in `nfg_sqrt_ln_x`. */
export function nameOf({ name, formula }: NfgOptions): string {
  const words = typeof formula === "string" ? (formula.match(/[A-Za-z0-9]+/g) ?? []) : [];
  return (
    name ??
    identifierFrom(
      ["nfg", ...words].join("_").toLowerCase().slice(0, MAX_NAME_LENGTH).replace(/_$/, ""),
    )
  );
}

export function summaryOf({ source }: Contract, { x, y }: NfgOptions): string {
  return `f = ${source.text} for x in ${x.trim()}${y === undefined ? "" : ` and y in ${y.trim()}`}`.replace(
    /\s+/g,
    " ",
  );
}

export function notesOf(contract: Contract): string[] {
  const { inFrac, outFrac, maxErrorUlp, direction } = contract;
  const ulp = describeCode(1, outFrac);
  const [min, max] = limitsOf(contract.output);
  return [
    maxErrorUlp === 0.5
      ? `The output is the nearest multiple of ${ulp} to the true value; a tie may go either way.`
      : `The output differs from the true value by less than ${maxErrorUlp} ulp, and one ulp is ${ulp}.`,
    ...(direction === 0
      ? []
      : [`The output never ${direction > 0 ? "falls" : "rises"} as x rises.`]),
    ...contract.exact.map(
      (codes) => `At ${describeInput(codes, inFrac)} the output is the nearest to the true value.`,
    ),
    ...contract.dontCare.map(
      (codes) => `At ${describeInput(codes, inFrac)} the output means nothing.`,
    ),
    ...(contract.saturation
      ? [
          `The output saturates: values are held within ${describeSpan({ first: min, last: max }, outFrac)}.`,
        ]
      : []),
    ...contract.spans.map((span, axis) => {
      const [least, greatest] = limitsOf(contract.inputs[axis]);
      return least < span.first || greatest > span.last
        ? `The port ${VARIABLES[axis]} can carry inputs outside the range ${describeSpan(span, inFrac)}. Such an input gives a defined ` +
            `but meaningless output, the same every time, and disturbs no other result.`
        : `No input is outside the range: it takes in all that the port ${VARIABLES[axis]} can carry.`;
    }),
  ];
}
