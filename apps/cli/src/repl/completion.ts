import { readdirSync, statSync } from "node:fs";
import { dependencyGraph, type Program } from "@nonmono/syntax";
import { DIALECTS, directivesStarting } from "./directives.js";
import type { Session } from "./session.js";

/** What the end of a line may become, and that end. */
export function completions(line: string, session: Session): [candidates: string[], end: string] {
  const [, name, gap] = /^\s*:([a-z]*)(\s|$)/.exec(line) ?? [];
  if (gap === "") return [directivesStarting(name).map((each) => `:${each.name} `), `:${name}`];

  const takes = name === undefined ? "predicate" : directivesStarting(name)[0]?.takes;
  const [end = ""] = (takes === "predicate" ? /[\p{L}\d_]*$/u : /\S*$/).exec(line) ?? [];
  const sources = {
    predicate: () => predicatesOf(session.program),
    semantics: () => [...session.choices.map((each) => each.name), "default"],
    dialect: () => [...DIALECTS],
    file: () => filesBeside(end),
  };
  const candidates = takes ? sources[takes]() : [];
  return [candidates.filter((each) => each.startsWith(end)).sort(), end];
}

function predicatesOf(program: Program): string[] {
  const { predicates } = dependencyGraph(program);
  const words = predicates
    .filter(({ name }) => /^\p{L}/u.test(name))
    .map(({ name, arity }) => (arity > 0 ? `${name}(` : name));
  return [...new Set(words)];
}

function filesBeside(path: string): string[] {
  const folder = path.slice(0, path.lastIndexOf("/") + 1);
  try {
    return readdirSync(folder || ".")
      .map((name) => `${folder}${name}`)
      .filter(
        (each) => each.startsWith(path) && (path !== folder || !each.startsWith(`${folder}.`)),
      )
      .map((each) =>
        statSync(each, { throwIfNoEntry: false })?.isDirectory() ? `${each}/` : each,
      );
  } catch {
    return [];
  }
}
