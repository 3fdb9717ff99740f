// `npm run bench -- dd [buddy|paper]`: speed and memory beside BuDDy, node counts beside a paper's.
import { againstBuddy } from "./dd/against-buddy.js";
import { elementaryFunctions } from "./dd/elementary.js";

export default function benchmark(args: readonly string[]): void {
  if (!args.includes("buddy")) elementaryFunctions();
  if (!args.includes("paper")) againstBuddy();
}
