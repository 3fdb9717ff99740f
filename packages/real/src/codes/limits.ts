/** Codes are held in doubles. */
export const MAX_INPUT_BITS = 52;
/** With its guard bits, every intermediate value is then exact in a double. */
export const MAX_OUTPUT_BITS = 44;
