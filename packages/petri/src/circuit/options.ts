import { architecture, choice } from "@lutsmith/core/describe";

export const ARCHITECTURES = ["one-hot", "encoded", "linked"] as const;

export const CONTROLLER_OPTIONS = {
  architecture: architecture(ARCHITECTURES),
  excitation: choice("the excitation", "the kind of flip-flop", ["d", "t", "jk"], { default: "d" }),
};
