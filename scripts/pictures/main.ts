// Redraws docs/pictures from the pages that the commands and the examples write, and from the library.
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { picturePage } from "@lutsmith/hdl";
import { LUTSMITH } from "../../test-support/command.js";
import { inFolder } from "../../test-support/tools.js";
import { computedPictures } from "./computed.js";

const root = join(import.meta.dirname, "../..");

/** A command's words, or an example's name; the page that it writes; and part of a figure's caption. */
const PICTURES: Readonly<Record<string, readonly [run: string, page: string, caption: string]>> = {
  sine: ["nfg sin(2*pi*x) --x 0..1 --in-frac 16 --out-frac 15", "report.html", "segments"],
  "nfg-error": [
    "nfg sqrt(-ln(x)) --x 1/32..=1 --in-frac 15 --out-frac 15",
    "report.html",
    "The error",
  ],
  patches: [
    "nfg atan2(y,x) --x=-1..1 --y=-1..1 --in-frac 7 --out-frac 7 --dont-care 0,0",
    "report.html",
    "The segments",
  ],
  filter: [
    "fir --design low-pass --taps 33 --cutoff 5000 --sample-rate 44100 --in-bits 12 --coefficient-bits 10",
    "report.html",
    "esponse",
  ],
  converter: ["radix --from 3 --digits 8", "report.html", "Data flow"],
  net: ["petri circuit examples/inputs/tankers.pnsf2", "report.html", ""],
  machine: ["fsm examples/inputs/traffic.kiss2", "report.html", "State graph"],
  chart: ["asm examples/inputs/gcd.asm", "report.html", ""],
  triggers: ["plc examples/inputs/motor.stl", "report.html", ""],
  "gaussian-noise": ["gaussian-noise", "gaussian_noise/histogram.html", "linear"],
  synthesiser: ["synthesiser", "synthesiser/spectrum.html", "filtered"],
};

for (const [name, [run, page, caption]] of Object.entries(PICTURES)) {
  const html = inFolder({}, (cwd) => {
    const words = run.replace("examples/", `${root}/examples/`).split(" ");
    if (words.length > 1)
      execFileSync(process.execPath, [LUTSMITH, ...words, "--out", "out"], { cwd });
    else
      execFileSync(join(root, "node_modules/.bin/tsx"), [join(root, "examples", run, "main.ts")], {
        cwd,
      });
    return readFileSync(join(cwd, "out", page), "utf8");
  });
  save(name, html, caption);
}
for (const [name, picture] of Object.entries(await computedPictures())) {
  save(name, await picturePage({ title: name, pictures: [picture] }), "");
}

function save(name: string, html: string, caption: string): void {
  const figure = html
    .split("<figure")
    .find((part) => /<figcaption>(.*?)<\/figcaption>/.exec(part)?.[1].includes(caption));
  const svg = /<svg.*?<\/svg>/s.exec(figure ?? "")?.[0];
  if (svg === undefined) throw new Error(`${name} has no figure with the caption "${caption}"`);
  writeFileSync(
    join(root, "docs/pictures", `${name}.svg`),
    standalone(svg, /<style>(.*?)<\/style>/s.exec(html)?.[1] ?? ""),
  );
}

/** With the page's styles inside it, on white so that it suits a dark page too. */
function standalone(svg: string, style: string): string {
  const [, width, height] = /viewBox="\S+ \S+ (\S+) (\S+)"/.exec(svg) ?? [];
  const opening = /^<svg[^>]*>/.exec(svg)?.[0] ?? "";
  const kept = opening.slice(4, -1).replace(/\s(xmlns|width|height|style)="[^"]*"/g, "");
  const root = `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" style="background: #fff; font-family: sans-serif"${kept}>`;
  return `${root}<style><![CDATA[${style}]]></style>${svg.slice(opening.length)}\n`;
}
