import { InputError } from "@lutsmith/base";
import type { Interval } from "@lutsmith/gf2";
import { type Command, InvalidArgumentError, Option } from "commander";
import { addExamples, subcommandOf, wholeNumber } from "../flags.js";
import { print, printJson } from "../output.js";
import { addSweepFlags, answerBySweep, type SweepFlags } from "../sweeps/run.js";

const POLYNOMIAL = "as 8,4,3,1,0 or x^8+x^4+x^3+x+1 or 0x11B";
const DEGREES = "one degree, or A..B, which leaves B out, or A..=B";

export function addGf2Commands(program: Command): void {
  const gf2 = subcommandOf(program, "gf2").description(
    "polynomials over GF(2): tests, searches and field circuits",
  );
  const answer = (name: string, description: string): Command =>
    gf2.command(name).description(description).option("--json", "print one JSON value");

  const test = answer("test", "whether a polynomial is irreducible, and primitive")
    .argument("<polynomial>", POLYNOMIAL)
    .action(testPolynomial);
  addExamples(test, { "The polynomial of AES": "gf2 test 'x^8+x^4+x^3+x+1'" });

  const search = answer("search", "the degrees at which a form, or some trinomial, is irreducible")
    .requiredOption("--degrees <range>", DEGREES, degreesOf)
    .option("--form <form>", "exponents in n, as n,1,0 or x^n+x^(n-2)+1")
    .addOption(new Option("--trinomial", "any x^n + x^k + 1").conflicts("form"));
  addSweepFlags(search).action(
    async (flags: SweepFlags & { degrees: Interval; form?: string; trinomial?: boolean }) => {
      const { degrees, form, trinomial } = flags;
      if (form !== undefined) await answerBySweep("gf2-form", { ...degrees, form }, flags);
      else if (trinomial) await answerBySweep("gf2-trinomial-degrees", degrees, flags);
      else throw new InputError("say what to search for, with --form or --trinomial");
    },
  );
  addExamples(search, {
    "Where x^n + x + 1 is irreducible": "gf2 search --form n,1,0 --degrees 2..=5000",
    "The degrees that have an irreducible trinomial": "gf2 search --trinomial --degrees 2..=500",
  });

  const table = answer(
    "table",
    "all trinomials, the smallest pentanomial and the first irreducible polynomial",
  ).argument("<degrees>", DEGREES, degreesOf);
  addSweepFlags(table).action((degrees: Interval, flags: SweepFlags) =>
    answerBySweep("gf2-table", degrees, flags),
  );
  addExamples(table, { "For one degree": "gf2 table 521" });

  const count = answer(
    "count-pentanomials",
    "the number of irreducible pentanomials of a degree",
  ).argument("<degree>", "the degree", wholeNumber);
  addSweepFlags(count).action((degree: number, flags: SweepFlags) =>
    answerBySweep("gf2-pentanomial-count", { degree }, flags),
  );
  addExamples(count, { "Of degree 100": "gf2 count-pentanomials 100" });
}

async function testPolynomial(text: string, { json }: { readonly json?: boolean }): Promise<void> {
  const { isIrreducible, isPrimitive, Polynomial } = await import("@lutsmith/gf2");
  const polynomial = Polynomial.from(text);
  const primitive = isPrimitive(polynomial);
  const irreducible = primitive !== false || isIrreducible(polynomial);
  const { degree } = polynomial;
  if (json) printJson({ degree, irreducible, primitive: primitive ?? null });
  else if (!irreducible) print("not irreducible");
  else if (primitive === undefined)
    print(`irreducible; whether it is primitive is open, since 2^${degree} - 1 is hard to factor`);
  else print(primitive ? "irreducible and primitive" : "irreducible, but not primitive");
}

function degreesOf(text: string): Interval {
  const match = /^(\d+)(?:\s*\.\.(=?)\s*(\d+))?$/.exec(text.trim());
  if (!match) throw new InvalidArgumentError(`It must be ${DEGREES}.`);
  const [first, closing = "=", last = first]: (string | undefined)[] = match.slice(1);
  const [from, to] = [Number(first), Number(last) + closing.length];
  if (to <= from) throw new InvalidArgumentError("The range is empty.");
  return { from, to };
}
