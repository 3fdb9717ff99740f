// npm run bench -- gf2 [search|mersenne|gates|luts]...
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import {
  fieldMultiplier,
  firstIrreducible,
  irreducibleDegrees,
  smallestPentanomial,
  trinomialDegrees,
  trinomials,
} from "@lutsmith/gf2";
import { toVerilog, verify } from "@lutsmith/hdl";
import { cellCount, countLuts, inFolder, yosys } from "../test-support/tools.js";
import { printTable, printTarget } from "./table.js";

const LAST = 15_000;
const NIST = ["163,7,6,3,0", "233,74,0", "283,12,7,5,0", "409,87,0", "571,10,5,2,0"];

// From Bartosik and Paszkiewicz, "New trinomials X^n + X + 1 and X^n + X^2 + 1 irreducible over
// GF(2)" (2009). Their Table 2 leaves out n = 3.
const DEGREES = [
  "2 3 4 6 7 9 15 22 28 30 46 60 63 127 153 172 303 471 532 865 900 1366 2380 3310 4495 6321 7447 10198 11425",
  "3 5 11 21 29 35 93 123 333 845 4125 10437 10469 14211",
];
/** Table 3: a degree, and the lower exponents of its trinomials, pentanomial and first irreducible. */
const MERSENNE = [
  "2|1||1",
  "3|1||1",
  "5|2|3 2 1|2",
  "7|1 3|3 2 1|1",
  "13||4 3 1|4 3 1",
  "17|3 5 6|3 2 1|3",
  "19||5 2 1|5 2 1",
  "31|3 6 7 13|3 2 1|3",
  "61||5 2 1|5 2 1",
  "89|38|6 5 3|6 5 3",
  "107||9 7 4|7 5 3 2 1",
  "127|1 7 15 30 63|7 3 1|1",
  "521|32 48 158 168|9 7 2|9 6 5 3 1",
  "607|105 147 273|12 9 7|9 7 6 3 1",
  "1279|216 418|16 8 3|11 9 8 5 3 2 1",
  "2203||14 6 5|11 10 6 4 1",
  "2281|715 915 1029|20 18 4|9 8 7 6 2",
  "3217|67 576|21 9 7|11 10 9 8 6 5 4 3 2",
  "4253||21 12 11|12 10 7 5 4",
  "4423|271 369 370 649 1393 1419 2098|24 5 2|14 12 10 9 6 5 1",
];

const PARTS: Record<string, () => Promise<void> | void> = {
  search: againstNtl,
  mersenne: mersenneTable,
  gates: countGates,
  luts: compareLuts,
};

export default async function benchmark(args: readonly string[]): Promise<void> {
  for (const [name, part] of Object.entries(PARTS))
    if (args.length === 0 || args.includes(name)) await part();
}

function againstNtl(): void {
  inFolder({}, (folder) => {
    const program = join(folder, "ntl");
    try {
      execFileSync("c++", [
        "-O2",
        "-o",
        program,
        join(import.meta.dirname, "gf2", "ntl.cpp"),
        "-lntl",
      ]);
    } catch (cause) {
      throw new Error("this needs a C++ compiler and NTL: apt install g++ libntl-dev", { cause });
    }
    const searches = [
      ...[1, 2].map((k) => ({
        what: `n,${k},0 up to ${LAST}`,
        args: [k, LAST],
        find: () => irreducibleDegrees(`n,${k},0`, { from: 2, to: LAST + 1 }),
      })),
      {
        what: "any trinomial up to 500",
        args: ["any", 500],
        find: () => trinomialDegrees({ from: 2, to: 501 }),
      },
    ];
    const rows = searches.map(({ what, args, find }, k) => {
      const [ours, seconds] = timed(() => find().join(" "));
      const [theirs, ntlSeconds] = timed(() =>
        execFileSync(program, args.map(String), { encoding: "utf8" }).trim().replaceAll("\n", " "),
      );
      if (ours !== theirs || ours !== (DEGREES.at(k) ?? theirs))
        throw new Error(`${what}: we found ${ours}, and NTL ${theirs}`);
      return {
        search: what,
        degrees: ours.split(" ").length,
        seconds,
        "NTL's seconds": ntlSeconds,
        ratio: seconds / ntlSeconds,
      };
    });
    printTable("Searches on one core; all agree with NTL and the paper", rows);
    printTarget(
      "worst time over NTL's, for the two forms",
      Math.max(rows[0].ratio, rows[1].ratio),
      1,
    );
  });
}

function mersenneTable(): void {
  const [wrong, seconds] = timed(() =>
    MERSENNE.filter((row) => {
      const n = parseInt(row);
      const lists = [
        trinomials(n),
        smallestPentanomial(n)?.slice(1, -1) ?? [],
        firstIrreducible(n).slice(1, -1),
      ];
      return [n, ...lists.map((list) => list.join(" "))].join("|") !== row;
    }),
  );
  console.log(`\nThe Mersenne degrees up to 4,423 take ${seconds.toFixed(1)} s`);
  printTarget(`rows of ${MERSENNE.length} that differ from the paper's`, wrong.length, 0);
}

async function countGates(): Promise<void> {
  const rows = [];
  for (const modulus of NIST) {
    const n = parseInt(modulus);
    const core = fieldMultiplier({ modulus, architecture: "schoolbook", latency: 0, name: "g" });
    const { method } = await verify(core, { samples: 1000 });
    const outcome = yosys(toVerilog(core.module), "g", "proc; simplemap; stat");
    rows.push({
      modulus,
      check: method,
      AND: cellCount(outcome, "$_AND_"),
      "n²": n * n,
      XOR: cellCount(outcome, "$_XOR_"),
      "n² + 2n": n * n + 2 * n,
    });
  }
  printTable("Gates of the schoolbook multiplier, counted by Yosys", rows);
  printTarget(
    "fields past either bound",
    rows.filter((row) => row.AND !== row["n²"] || row.XOR > row["n² + 2n"]).length,
    0,
  );
}

function compareLuts(): void {
  const rows = NIST.map((modulus) => {
    const [schoolbook, karatsuba] = (["schoolbook", "karatsuba"] as const).map((architecture) =>
      countLuts(
        toVerilog(fieldMultiplier({ modulus, architecture, latency: 0, name: "g" }).module),
        "g",
      ),
    );
    return { modulus, schoolbook, karatsuba, ratio: karatsuba / schoolbook };
  });
  printTable("LUT6", rows);
  printTarget("worst ratio", Math.max(...rows.map(({ ratio }) => ratio)), 1);
}

function timed<T>(work: () => T): [result: T, seconds: number] {
  const start = performance.now();
  return [work(), (performance.now() - start) / 1000];
}
