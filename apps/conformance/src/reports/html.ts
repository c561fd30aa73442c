/** One page that needs no script and no other file. */
import { type Entry, percent, type Report, runsText, summaryOf } from "../report.js";
import { mapOf, toneOf } from "./map.js";
import { escaped } from "./markup.js";

const STYLE = `
:root { color-scheme: light dark; --paper: #fff; --ink: #1c2127; --faint: #5c6670; --rule: #dde2e6;
  --theorem: #17703f; --non-theorem: #7048b6; --failed: #c92a2a; --skipped: #8a6d00; }
@media (prefers-color-scheme: dark) { :root { --paper: #15181c; --ink: #e6e9ec; --faint: #9aa4ad;
  --rule: #323941; --theorem: #63c98d; --non-theorem: #b9a0f0; --failed: #ff8787; --skipped: #e0c060; } }
body { max-width: 76rem; margin: 2rem auto; padding: 0 1rem; background: var(--paper); color: var(--ink);
  font: 15px/1.45 system-ui, sans-serif; }
.theorem { color: var(--theorem); } .non-theorem { color: var(--non-theorem); }
.failed { color: var(--failed); } .skipped { color: var(--skipped); }
svg { display: block; width: 100%; margin: 1.5rem auto; }
text { text-anchor: middle; dominant-baseline: central; fill: currentColor; }
path { stroke: currentColor; stroke-width: 1.3; opacity: 0.45; }
path.non-theorem { stroke-dasharray: 5 4; } path.failed { stroke-width: 2.5; opacity: 1; }
.node rect { fill: var(--ink); } .node text { fill: var(--paper); font-weight: 600; font-size: 14px; }
.claims rect { fill: var(--paper); stroke: var(--rule); }
.claims text { font: 11px ui-monospace, monospace; } .claims a:hover text { text-decoration: underline; }
.cards { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(22rem, 100%), 1fr)); gap: 1rem; }
article { border: 1px solid var(--rule); border-radius: 6px; padding: 0.8rem 1rem; min-width: 0; overflow-wrap: anywhere; }
article:target { outline: 2px solid var(--ink); }
h3 { display: flex; justify-content: space-between; gap: 1rem; margin: 0; font: 600 15px ui-monospace, monospace; }
article p { margin: 0.4rem 0; } .faint, th { color: var(--faint); font-size: 13px; font-weight: 400; }
table { width: 100%; border-spacing: 0 1px; font-size: 13px; }
th { text-align: left; vertical-align: top; white-space: nowrap; padding-right: 0.8rem; width: 1%; }
.bar { display: inline-block; height: 8px; margin-right: 0.4rem; border-radius: 2px; background: currentColor; }
pre { margin: 0.5rem 0; padding: 0.5rem 0.7rem; border-left: 3px solid var(--rule); white-space: pre-wrap; font-size: 13px; }
`;

export function htmlOf(report: Report): string {
  const { results } = report;
  const others = results.filter(({ status }) => status !== "failed");
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>nonmono conformance</title>
<style>${STYLE}</style>
<h1>The theorems that tie the semantics together</h1>
<p>${escaped(summaryOf(report))}.</p>
<p class="faint">Each label links to its result: <span class="theorem">a theorem that held</span>,
<span class="non-theorem">a false claim that was refuted</span>, <span class="failed">failed</span> or
<span class="skipped">skipped</span>.</p>
${mapOf(results)}
${section(
  "Failures",
  results.filter(({ status }) => status === "failed"),
)}
${section(
  "Theorems",
  others.filter(({ kind }) => kind === "theorem"),
)}
${section(
  "Claims that are false",
  others.filter(({ kind }) => kind === "non-theorem"),
)}
</html>
`;
}

function section(title: string, entries: readonly Entry[]): string {
  if (entries.length === 0) return "";
  return `<h2>${title}</h2>\n<div class="cards">\n${entries.map(card).join("\n")}\n</div>`;
}

function card(entry: Entry): string {
  const { id, kind, status, runs, stopped, counterexample } = entry;
  const optional = (text: string | undefined, open: string, close: string): string =>
    text === undefined ? "" : `${open}${escaped(text)}${close}`;
  const word = status === "passed" && kind === "non-theorem" ? "refuted" : status;
  const sides = Object.entries(entry.sides ?? {}).map(([name, side]) =>
    row(name, `<code>${escaped(side)}</code>`),
  );

  return [
    `<article id="${escaped(id)}"><h3>${escaped(id)}<span class="${toneOf(entry)}">${word}</span></h3>`,
    `<p>${escaped(entry.claim)}</p>`,
    optional(entry.condition, '<p class="faint">For ', ".</p>"),
    optional(entry.source, '<p class="faint">', "</p>"),
    `<p>${runsText(runs)}${stopped > 0 ? `, and ${stopped} that hit the budget` : ""}</p>`,
    optional(entry.message, `<p class="${toneOf(entry)}">`, "</p>"),
    optional(counterexample, "<pre>", "</pre>"),
    `<table>${(counterexample === undefined ? coverageRows(entry) : sides).join("")}</table>`,
    optional(entry.replay, '<p class="faint"><code>', "</code></p>"),
    "</article>",
  ].join("");
}

/** The kinds that the claim depends on are in colour. */
function coverageRows({ coverage, covers, runs }: Entry): string[] {
  return Object.entries(coverage).map(([kind, count]) => {
    const isRare = 10 * count < runs;
    const tone = covers.includes(kind) ? (isRare ? "skipped" : "theorem") : "faint";
    return row(
      kind,
      `<span class="bar ${tone}" style="width:${percent(0.75 * count, runs)}"></span>${percent(count, runs)}`,
    );
  });
}

function row(name: string, cell: string): string {
  return `<tr><th scope="row">${escaped(name)}</th><td>${cell}</td></tr>`;
}
