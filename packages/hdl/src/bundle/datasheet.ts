import { describeFormat } from "../netlist/format.js";
import { describeReport } from "./describe.js";
import type { Report } from "./report.js";

function escape(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

function table(rows: readonly (readonly string[])[]): string {
  const row = (cells: readonly string[]): string =>
    cells.map((cell) => `<td>${escape(cell)}</td>`).join("");
  return `<table>${rows.map((cells) => `<tr>${row(cells)}</tr>`).join("\n")}</table>`;
}

/** `report.html`: the report as one self-contained page. */
export function datasheet(report: Report): string {
  const ports = report.ports.map((port) => [port.name, port.direction, describeFormat(port)]);
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<title>${escape(report.top)}</title>
<style>body { font: 16px system-ui; margin: 2em } td { padding: 0.2em 2em 0.2em 0 }</style>
<h1>${escape(report.top)}</h1>
<p>${escape(report.summary)}</p>
${table(describeReport(report))}
<h2>Ports</h2>
${table(ports)}
${report.notes.map((note) => `<p>${escape(note)}</p>`).join("\n")}
</html>
`;
}
