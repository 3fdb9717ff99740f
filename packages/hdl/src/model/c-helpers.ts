/** Functions that a C model may call, each after those that it needs. Wide values are 32-bit limbs. */
const HELPERS: Readonly<Record<string, string>> = {
  to_signed: `static int64_t to_signed(uint64_t bits, int width) {
  const uint64_t sign = (uint64_t)1 << (width - 1);
  return bits & sign ? -(int64_t)(~bits & (sign - 1)) - 1 : (int64_t)bits;
}`,
  shift_left: `static uint64_t shift_left(uint64_t bits, uint64_t by) {
  return by < 64 ? bits << by : 0;
}`,
  shift_right: `static uint64_t shift_right(uint64_t bits, uint64_t by) {
  return by < 64 ? bits >> by : 0;
}`,
  shift_signed: `static uint64_t shift_signed(int64_t value, uint64_t by) {
  if (by > 63) by = 63;
  return value < 0 ? ~(~(uint64_t)value >> by) : (uint64_t)value >> by;
}`,
  wide_move: `/* Sets, in cleared limbs, the bits from bit "to" up to those from bit "from" up. */
static void wide_move(uint32_t *out, int to, const uint32_t *a, int from, int width) {
  while (width > 0) {
    int run = 32 - (to % 32 > from % 32 ? to % 32 : from % 32);
    if (run > width) run = width;
    out[to / 32] |= (a[from / 32] >> from % 32 & UINT32_MAX >> (32 - run)) << to % 32;
    to += run;
    from += run;
    width -= run;
  }
}`,
  wide_bits: `static uint64_t wide_bits(const uint32_t *a, int from, int width) {
  uint32_t out[2] = {0, 0};
  wide_move(out, 0, a, from, width);
  return (uint64_t)out[1] << 32 | out[0];
}`,
  wide_add: `/* a + b, or a - b if "flip" is all ones. */
static void wide_add(uint32_t *out, const uint32_t *a, const uint32_t *b, uint32_t flip, int limbs) {
  uint64_t carry = flip & 1;
  for (int i = 0; i < limbs; i++, carry >>= 32) {
    carry += (uint64_t)a[i] + (b[i] ^ flip);
    out[i] = (uint32_t)carry;
  }
}`,
  wide_mul: `static void wide_mul(uint32_t *out, int limbs, const uint32_t *a, int a_limbs,
                     const uint32_t *b, int b_limbs) {
  for (int i = 0; i < a_limbs; i++) {
    uint64_t carry = 0;
    for (int j = 0; j <= b_limbs && i + j < limbs; j++, carry >>= 32) {
      carry += out[i + j] + (j < b_limbs ? (uint64_t)a[i] * b[j] : 0);
      out[i + j] = (uint32_t)carry;
    }
  }
}`,
  wide_order: `/* The sign of a - b. "sign" is the sign bit within the top limb, or 0. */
static int wide_order(const uint32_t *a, const uint32_t *b, uint32_t sign, int limbs) {
  for (int i = limbs - 1; i >= 0; i--, sign = 0) {
    if (a[i] != b[i]) return (a[i] ^ sign) < (b[i] ^ sign) ? -1 : 1;
  }
  return 0;
}`,
};

/** Only the helpers that `code` calls, because compilers warn of the others. */
export function helpersFor(code: string): string[] {
  const needed: string[] = [];
  for (const [name, source] of Object.entries(HELPERS).reverse()) {
    const isCalled = [code, ...needed].some((text) => text.includes(`${name}(`));
    if (isCalled) needed.unshift(source, "");
  }
  return needed;
}
