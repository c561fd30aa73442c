// clicks FILE session|one-shot CLICKS: after each click, asks what is still possible and what is forced.
import { readFileSync } from "node:fs";
import type { Reasoning } from "@nonmono/core";
import { openSession, stable } from "@nonmono/stable";
import { parse } from "@nonmono/syntax";

const [file, way, clicks] = process.argv.slice(2);
const text = readFileSync(file, "utf8");
const session = way === "session" ? openSession(parse(text)) : undefined;
const assume: Record<string, boolean> = {};

function consequences(reasoning: Reasoning): string[] {
  const demands = Object.keys(assume).map((atom) => `:- not ${atom}.`);
  const [entry] =
    session?.consequences(reasoning, { assume }) ??
    stable.consequences(parse([text, ...demands].join("\n")), reasoning);
  return entry.toJSON().true;
}

const counts: string[] = [];
for (let click = 0; click <= Number(clicks); click++) {
  const possible = consequences("brave");
  const forced = new Set(consequences("cautious"));
  counts.push(`${possible.length}/${forced.size}`);
  // Every contender clicks the same atom, whatever the order in which it finds them.
  const open = possible.filter((atom) => !forced.has(atom)).sort();
  if (open.length === 0) break;
  assume[open[(7919 * (click + 1)) % open.length]] = true;
}
console.log(`R = ${counts.join()}`);
