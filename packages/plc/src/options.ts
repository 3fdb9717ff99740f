import { InputError } from "@lutsmith/base";
import { architecture, whole } from "@lutsmith/core/describe";

const STYLES = ["distributed", "block-ram"] as const;

export const READ_OPTIONS = {
  tickMs: whole("the tick in milliseconds", "the milliseconds of one tick", {
    min: 1,
    max: 3_600_000,
    default: 10,
  }),
};

export const PLC_OPTIONS = {
  architecture: architecture(["cyclic", "software", ...STYLES]),
  groupSize: whole(
    "the size of a group",
    "the bits that a change detector watches as one; a power of two",
    {
      min: 1,
      max: 256,
      default: 1,
    },
  ),
};

export const DETECTOR_OPTIONS = {
  groups: whole("the number of groups", "the groups in each of three spaces; a power of two", {
    min: 1,
    max: 1024,
    default: 16,
  }),
  groupSize: whole("the size of a group", "the words in a group; a power of two", {
    min: 1,
    max: 256,
    default: 1,
  }),
  width: whole("the width", "the bits of a word", { min: 1, max: 64, default: 1 }),
  watchPoints: whole("the number of watch points", "the independent watchers", {
    min: 1,
    max: 512,
    default: 1,
  }),
  architecture: architecture(STYLES),
};

export function checkPowerOfTwo(key: "groups" | "groupSize", value: number): void {
  if ((value & (value - 1)) === 0) return;
  throw new InputError(`${DETECTOR_OPTIONS[key].what} must be a power of two, not ${value}`, {
    option: key,
  });
}
