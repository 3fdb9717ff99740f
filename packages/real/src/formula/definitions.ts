/** Named functions and constants, defined in the formula language over the arguments a, b and c. */
const DEFINED: Readonly<Record<string, readonly [arity: number, body: string]>> = {
  e: [0, "exp(1)"],
  tau: [0, "2*pi"],
  log: [1, "ln(a)"],
  log2: [1, "ln(a)/ln(2)"],
  log10: [1, "ln(a)/ln(10)"],
  exp2: [1, "exp(a*ln(2))"],
  exp10: [1, "exp(a*ln(10))"],
  rsqrt: [1, "1/sqrt(a)"],
  tan: [1, "sin(a)/cos(a)"],
  cot: [1, "cos(a)/sin(a)"],
  sec: [1, "1/cos(a)"],
  csc: [1, "1/sin(a)"],
  cosh: [1, "(exp(a) + exp(-a))/2"],
  coth: [1, "1/tanh(a)"],
  sech: [1, "1/cosh(a)"],
  csch: [1, "1/sinh(a)"],
  atanh: [1, "(log1p(a) - log1p(-a))/2"],
  sinc: [1, "a == 0 ? 1 : sin(pi*a)/(pi*a)"],
  lgamma: [1, "ln(abs(gamma(a)))"],
  ceil: [1, "-floor(-a)"],
  round: [1, "a < 0 ? -floor(0.5 - a) : floor(a + 0.5)"],
  trunc: [1, "a < 0 ? ceil(a) : floor(a)"],
  frac: [1, "a - floor(a)"],
  sign: [1, "(a > 0) - (a < 0)"],
  mod: [2, "a - b*floor(a/b)"],
  hypot: [2, "sqrt(a^2 + b^2)"],
  atan2: [
    2,
    "abs(a) < abs(b) ? atan(a/b) + (b < 0 ? (a < 0 ? -pi : pi) : 0) : sign(a)*pi/2 - atan(b/a)",
  ],
  // A negative base needs a whole exponent. Dividing by zero marks the cases that have no value.
  pow: [
    2,
    "a > 0 ? exp(b*ln(a)) : a == 0 ? (b == 0)/(b >= 0)" +
      " : (1 - 2*mod(b, 2))*exp(b*ln(-a))/(b == floor(b))",
  ],
  clamp: [3, "min(max(a, b), c)"],
  if: [3, "a ? b : c"],
  sigmoid: [1, "(1 + tanh(a/2))/2"],
  logit: [1, "ln(a/(1 - a))"],
  relu: [1, "max(a, 0)"],
  gelu: [1, "a*erfc(-a/sqrt(2))/2"],
  silu: [1, "a*sigmoid(a)"],
  softplus: [1, "max(a, 0) + log1p(exp(-abs(a)))"],
  elu: [1, "a > 0 ? a : expm1(a)"],
  mish: [1, "a*tanh(softplus(a))"],
};

export const DEFINITIONS = new Map(Object.entries(DEFINED));
export const PARAMETERS = ["a", "b", "c"];

/** Other spellings of the same names. */
export const ALIASES = new Map(
  Object.entries({
    π: "pi",
    τ: "tau",
    arcsin: "asin",
    arccos: "acos",
    arctan: "atan",
    arctan2: "atan2",
    arcsinh: "asinh",
    arccosh: "acosh",
    arctanh: "atanh",
    arsinh: "asinh",
    arcosh: "acosh",
    artanh: "atanh",
    fabs: "abs",
    sgn: "sign",
    tgamma: "gamma",
    power: "pow",
    clip: "clamp",
    where: "if",
    logistic: "sigmoid",
    swish: "silu",
  }),
);
