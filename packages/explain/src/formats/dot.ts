import { dotGraph, dotLabel } from "@nonmono/base/internal";
import type { Truth } from "@nonmono/core";
import type { Clash, Explanation, ReasonGraph } from "../explanation.js";
import { placeOf, printable } from "./lines.js";
import { headlineOf } from "./phrases.js";

const FILLS: Readonly<Record<Truth, string>> = {
  true: "#d5efd9",
  false: "#f8dcdc",
  undefined: "#fbefc8",
};

/** The whole explanation for Graphviz. A dashed edge goes through negation. */
export function explanationDot(explanation: Explanation): string {
  const parts =
    explanation.kind === "conflict"
      ? [
          clashLines(explanation, `no model under ${explanation.semantics}`),
          explanation.violation ? graphLines(explanation.violation) : [],
        ]
      : [
          graphLines(explanation),
          typeof explanation.opposite === "object"
            ? clashLines(explanation.opposite, "no model has the opposite")
            : [],
        ];
  const body = ['node [shape=box, fontname="monospace"]', ...parts.flatMap((lines) => [...lines])];
  return [...dotGraph("explanation", body)].join("");
}

function label(...lines: readonly string[]): string {
  return dotLabel(...lines.filter((line) => line !== "").map(printable));
}

function* graphLines({ claims, rules }: ReasonGraph): Generator<string> {
  for (const [number, claim] of claims.entries()) {
    const isFact = claim.reason === "fact";
    const text = label(
      headlineOf(claim).join(""),
      isFact ? placeOf(rules[claim.steps[0].rule]) : "",
    );
    yield `c${number} [${text}, style="rounded,filled", fillcolor="${FILLS[claim.truth]}"]`;

    for (const [position, step] of isFact ? [] : claim.steps.entries()) {
      const id = `c${number}s${position}`;
      const failures = step.literals.filter(
        (each) => each.claim === undefined && each.truth === "false",
      );
      yield `${id} [${label(step.text, ...failures.map((each) => `${each.text} is false`), placeOf(rules[step.rule]))}]`;
      yield `c${number} -> ${id}`;
      for (const { claim: target, negated } of step.literals) {
        if (target !== undefined) yield `${id} -> c${target}${negated ? " [style=dashed]" : ""}`;
      }
    }
  }
}

function* clashLines({ statements, complementary }: Clash, title: string): Generator<string> {
  yield `clash [${label(title)}, style="rounded,filled", fillcolor="${FILLS.false}"]`;
  for (const [number, statement] of statements.entries()) {
    yield `s${number} [${label(statement.text, placeOf(statement))}]`;
    yield `clash -> s${number}`;
    for (const [position, { text }] of statement.instances.entries()) {
      yield `s${number}i${position} [${label(text)}, shape=plaintext]`;
      yield `s${number} -> s${number}i${position}`;
    }
  }
  for (const [number, atom] of complementary.entries()) {
    yield `p${number} [${label(`not both ${atom} and -${atom}`)}, shape=plaintext]`;
    yield `clash -> p${number}`;
  }
}
