// The Verilog that an engineer would write by hand. Each module is named `plain`.
import { bitLength } from "@lutsmith/hdl";

const range = (count: number): number[] => Array.from({ length: count }, (_, at) => at);

/** A sum of products. */
export function plainTernary(digits: number): string {
  const width = bitLength(3 ** digits - 1);
  const terms = range(digits).map((at) => `digits[${2 * at + 1}:${2 * at}] * ${width}'d${3 ** at}`);
  return `module plain (input [${2 * digits - 1}:0] digits, output [${width - 1}:0] value);
  assign value = ${terms.join(" + ")};
endmodule
`;
}

/** Shift-and-add-3, only over the digits that can have reached 5. */
export function plainBcd(bits: number): string {
  const width = 4 * String(2 ** bits - 1).length;
  const steps = range(bits).flatMap((done) => [
    ...range(width / 4)
      .filter((digit) => 2 ** done - 1 >= 5 * 10 ** digit)
      .map((digit) => `digits[${4 * digit + 3}:${4 * digit}]`)
      .map((digit) => `if (${digit} >= 4'd5) ${digit} = ${digit} + 4'd3;`),
    `digits = {digits[${width - 2}:0], value[${bits - 1 - done}]};`,
  ]);
  return `module plain (input [${bits - 1}:0] value, output reg [${width - 1}:0] digits);
  always @* begin
    digits = 0;
    ${steps.join("\n    ")}
  end
endmodule
`;
}

/** Mixed-radix conversion, with every wire as narrow as its values allow. */
export function plainMixedRadix(moduli: readonly number[]): string {
  const lines: string[] = [];
  const wire = (name: string, max: number, value: string): string => {
    lines.push(`  wire [${bitLength(max) - 1}:0] ${name} = ${value};`);
    return name;
  };
  const sized = (value: number): string => `${bitLength(value)}'d${value}`;
  const digits: string[] = [];
  for (const [at, modulus] of moduli.entries()) {
    let rest = `r${at}`;
    for (const [before, earlier] of moduli.slice(0, at).entries()) {
      const inverse = range(modulus).findIndex((each) => (each * earlier) % modulus === 1);
      const lift = Math.ceil((earlier - 1) / modulus) * modulus;
      const most = modulus - 1 + lift;
      const name = `${at}_${before}`;
      const difference = wire(`d${name}`, most, `${rest} + ${sized(lift)} - ${digits[before]}`);
      const product = wire(`p${name}`, most * inverse, `${difference} * ${sized(inverse)}`);
      rest = wire(`v${name}`, modulus - 1, `${product} % ${sized(modulus)}`);
    }
    digits.push(rest);
  }
  const weightOf = (at: number): number => moduli.slice(0, at).reduce((a, b) => a * b, 1);
  const ports = moduli.map((modulus, at) => `input [${bitLength(modulus - 1) - 1}:0] r${at}`);
  const top = bitLength(weightOf(moduli.length) - 1) - 1;
  return `module plain (${ports.join(", ")}, output [${top}:0] value);
${lines.join("\n")}
  assign value = ${digits.map((digit, at) => `${digit} * ${sized(weightOf(at))}`).join(" + ")};
endmodule
`;
}
