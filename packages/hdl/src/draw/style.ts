/** The style sheet of every page, for screens from a phone up and for print. */
export const STYLE = `
:root { color-scheme: light; --ink: #1c2530; --soft: #566270; --rule: #d9dfe6; --tint: #f3f6f9 }
* { box-sizing: border-box }
body { margin: 0 auto; max-width: 66rem; padding: 2rem 1.25rem; background: #fff; color: var(--ink);
  font: 15px/1.5 system-ui, -apple-system, "Segoe UI", Roboto, Helvetica, Arial, sans-serif }
h1, h2, p, li, dd, figcaption { overflow-wrap: anywhere }
h1 { margin: 0; font-size: 1.9rem; line-height: 1.2 }
h2 { margin: 2rem 0 .7rem; padding-bottom: .25rem; border-bottom: 1px solid var(--rule); font-size: 1.15rem }
p { margin: .6rem 0 }
.lead { margin: .3rem 0 1.2rem; color: var(--soft); font-size: 1.1rem }
.key { color: var(--soft); font-size: .85rem }
.tiles { display: grid; grid-template-columns: repeat(auto-fit, minmax(9rem, 1fr)); gap: .6rem; margin: 0 }
.tiles div { padding: .6rem .8rem; border-radius: 6px; background: var(--tint) }
.tiles dt { color: var(--soft); font-size: .8rem }
.tiles dd { margin: 0; font-size: 1.15rem; font-weight: 600 }
.facts { display: grid; grid-template-columns: minmax(6.5rem, max-content) 1fr; gap: .25rem 1.5rem; margin: 0 }
.facts dt { max-width: 32vw; color: var(--soft) }
.facts dd { margin: 0 }
.columns { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(24rem, 100%), 1fr)); gap: 0 2.5rem }
.columns > * { min-width: 0 }
.scroll, .graph { overflow-x: auto }
table { width: 100%; margin: .4rem 0; border-collapse: collapse; font-variant-numeric: tabular-nums }
th, td { padding: .3rem 1rem .3rem 0; border-bottom: 1px solid var(--rule); text-align: left; white-space: nowrap }
th { color: var(--soft); font-size: .85rem; font-weight: 500 }
tr.highlight { background: #fff4dc; font-weight: 600 }
pre { margin: .6rem 0; padding: .7rem .9rem; border-radius: 6px; background: var(--tint);
  font: 13px/1.45 ui-monospace, Menlo, Consolas, monospace; white-space: pre-wrap; overflow-wrap: anywhere }
figure { margin: .6rem 0 1rem; break-inside: avoid }
figure.wide { grid-column: 1 / -1 }
figcaption { margin-bottom: .3rem; font-weight: 600 }
.graph svg { display: block; max-width: 100%; height: auto; margin: auto }
.chart { display: block; width: 100%; font-size: 12.5px }
.chart text { fill: var(--soft) }
.chart .title { fill: var(--ink); font-size: 13px }
.chart .small { font-size: 11px }
.grid { stroke: #e9edf1 }
.border { fill: none; stroke: #aab4bf }
.curve { fill: none; stroke-width: 1.8; stroke-linejoin: round }
.band { fill-opacity: .45; stroke-width: .5 }
.mark { stroke: #e69f00; stroke-opacity: .6; stroke-width: .7 }
.limit { stroke: #c62828; stroke-width: 1.2; stroke-dasharray: 6 4 }
.cells { shape-rendering: crispEdges }
.regions { stroke: #1c2530; stroke-opacity: .6; stroke-width: .4 }
.legend { margin: 0; color: var(--soft); font-size: .85rem; text-align: center }
.legend span { margin: 0 .5rem }
.legend i { display: inline-block; width: .8rem; height: .7rem; margin-right: .35rem; border-radius: 2px }
.legend .ramp { width: 8rem }
footer { margin-top: 2.5rem; color: var(--soft); font-size: .85rem }
@media (max-width: 36rem) { table { font-size: .8rem } th, td { padding-right: .5rem } td:last-child { white-space: normal } }
@media print { body { padding: 0; print-color-adjust: exact } h2 { break-after: avoid } }
`;
