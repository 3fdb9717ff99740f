// `npm run bench -- petri [controllers | contest [PATTERN [SECONDS]]]`
import { contest } from "./petri/contest.js";
import { controllers } from "./petri/controllers.js";

export default async function benchmark(args: readonly string[]): Promise<void> {
  const [part = "all", pattern = "", seconds = "60"] = args;
  if (part !== "contest") await controllers();
  if (part === "controllers") return;
  const folder = process.env.LUTSMITH_BENCHMARKS;
  if (folder) contest(folder, new RegExp(pattern), Number(seconds));
  else {
    console.log(
      "\nSet LUTSMITH_BENCHMARKS to a folder with pnml/ and pnml.tsv: the models and answers of " +
        "the Model Checking Contest, from github.com/yanntm/pnmcc-models-2023.",
    );
  }
}
