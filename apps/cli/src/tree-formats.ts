/** An SLDNF tree as text and for Graphviz. */

import type { Outline, Status } from "@nonmono/proof-trees";
import { dot } from "@nonmono/toolkit";
import { colours, plural } from "./output.js";

export interface TreeNode {
  readonly outline: Outline;
  /** An index into the list of nodes. */
  readonly parent: number | undefined;
  /** It is the root of a negation's tree. */
  readonly isSubsidiary: boolean;
  /** No subsidiary tree contains it. */
  readonly isMain: boolean;
  readonly isLast: boolean;
}

/** Each node comes before its subsidiary trees, and those before its children. */
export function nodesOf(root: Outline): TreeNode[] {
  const nodes: TreeNode[] = [];
  const pending: TreeNode[] = [
    { outline: root, parent: undefined, isSubsidiary: false, isMain: true, isLast: true },
  ];
  for (let node = pending.pop(); node; node = pending.pop()) {
    const parent = nodes.push(node) - 1;
    const { subsidiaries, children } = node.outline;
    const below = [...subsidiaries, ...children];
    for (let index = below.length - 1; index >= 0; index--) {
      const isSubsidiary = index < subsidiaries.length;
      const [isMain, isLast] = [node.isMain && !isSubsidiary, index === below.length - 1];
      pending.push({ outline: below[index], parent, isSubsidiary, isMain, isLast });
    }
  }
  return nodes;
}

export function isCutOff({ status, children }: Outline): boolean {
  return status === "open" && children.length === 0;
}

const MARKS: Readonly<
  Record<Status, { text: string; colour: "green" | "red" | "yellow" | "gray" }>
> = {
  successful: { text: "success", colour: "green" },
  failed: { text: "failure", colour: "red" },
  open: { text: "cut off", colour: "gray" },
  "recoverably-floundered": { text: "flounders", colour: "yellow" },
  "unrecoverably-floundered": { text: "flounders within", colour: "yellow" },
};

function labelOf({ literals, bindings, constraints }: Outline): string {
  const known = [
    ...Object.entries(bindings).map(([name, term]) => `${name} = ${term}`),
    ...constraints,
  ];
  const goal = literals.join(", ") || "true";
  return known.length === 0 ? goal : `${goal}  {${known.join(", ")}}`;
}

export function* textLines(nodes: readonly TreeNode[]): Generator<string> {
  const indents: string[] = [];
  for (const { outline, parent, isSubsidiary, isLast } of nodes) {
    const indent = parent === undefined ? "" : indents[parent];
    const branch =
      parent === undefined ? "" : `${isLast ? "└" : "├"}${isSubsidiary ? "╌? " : "─ "}`;
    indents.push(
      parent === undefined ? "" : `${indent}${isLast ? " " : "│"}${isSubsidiary ? "   " : "  "}`,
    );
    const { text, colour } = MARKS[outline.status];
    const mark = outline.children.length === 0 ? `  ${colours[colour](`[${text}]`)}` : "";
    yield `${indent}${branch}${labelOf(outline)}${mark}\n`;
  }
}

export function summaryOf(nodes: readonly TreeNode[], stop: string | undefined): string {
  const leaves = nodes.filter(({ isMain, outline }) => isMain && outline.children.length === 0);
  const count = (status: Status): number =>
    leaves.filter(({ outline }) => outline.status === status).length;
  const [answers, open] = [count("successful"), count("open")];
  const status = colours.bold(nodes[0].outline.status.replace("-", " "));
  const parts = [answers > 0 ? `${status}, with ${plural(answers, "answer")}` : status];
  if (stop) parts.push(stop);
  else if (open > 0) parts.push(`${plural(open, "goal")} cut off (a larger --depth shows more)`);
  return parts.join("; ");
}

export function dotLines(nodes: readonly TreeNode[]): Generator<string> {
  return dot.graph("tree", dotStatements(nodes));
}

function* dotStatements(nodes: readonly TreeNode[]): Generator<string> {
  yield* ["ordering=out", "node [shape=box]"];
  for (const [id, { outline, parent, isSubsidiary }] of nodes.entries()) {
    const { text, colour } = MARKS[outline.status];
    const goal = labelOf(outline);
    yield outline.children.length === 0
      ? `n${id} [${dot.label(goal, text)}, color=${colour === "yellow" ? "orange" : colour}]`
      : `n${id} [${dot.label(goal)}]`;
    if (parent === undefined) continue;
    yield `n${parent} -> n${id}${isSubsidiary ? ' [style=dashed, label="not"]' : ""}`;
  }
}
