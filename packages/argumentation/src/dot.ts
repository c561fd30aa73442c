/** A framework for Graphviz. */
import { dotGraph, dotName, dotNode } from "@nonmono/base/internal";
import type {
  AbstractFramework,
  AssumptionFramework,
  ConstrainedFramework,
  Extension,
  Framework,
  InferenceRule,
} from "./framework.js";
import { conclusions, labelling } from "./questions.js";
import { groundsOfAttack, Theory } from "./theory.js";

/** With an extension, what it supports is green and what it attacks is red. */
export function frameworkDot(framework: Framework, extension?: Extension): string {
  const colours = new Map<string, string>();
  if (extension) {
    for (const name of labelling(framework, extension).out) colours.set(name, "lightpink");
    for (const name of conclusions(framework, extension)) colours.set(name, "palegreen");
  }

  const node = (name: string, ...attributes: string[]): string => {
    const colour = colours.get(name);
    const fill = colour ? ["style=filled", `fillcolor=${colour}`] : [];
    return dotNode(name, ...attributes, ...fill);
  };
  const lines =
    framework.kind === "abstract" ? abstractLines(framework, node) : theoryLines(framework, node);
  return [...dotGraph("", lines)].join("");
}

type NodeLine = (name: string, ...attributes: string[]) => string;

function abstractLines(framework: AbstractFramework, node: NodeLine): string[] {
  return [
    ...framework.arguments.map((name) => node(name)),
    ...framework.attacks.map(([attacker, target]) => `${dotName(attacker)} -> ${dotName(target)}`),
  ];
}

/** Assumptions are ovals and other sentences boxes. A rule is a dashed arrow, an attack a solid one. */
function theoryLines(
  framework: AssumptionFramework | ConstrainedFramework,
  node: NodeLine,
): string[] {
  const { names, assumptions } = new Theory(framework);
  const taken = new Set(names);
  let joints = 0;

  const arrow = ({ head, body }: InferenceRule, style: string): string[] => {
    if (body.length === 1) return [`${dotName(body[0])} -> ${dotName(head)} [style=${style}]`];
    do joints++;
    while (taken.has(`joint${joints}`));
    const joint = `joint${joints}`;
    return [
      `${joint} [shape=point]`,
      ...body.map((premise) => `${dotName(premise)} -> ${joint} [style=${style}, arrowhead=none]`),
      `${joint} -> ${dotName(head)} [style=${style}]`,
    ];
  };
  return [
    ...names.map((name, at) => (at < assumptions.length ? node(name) : node(name, "shape=box"))),
    ...framework.rules.flatMap((rule) => arrow(rule, "dashed")),
    ...groundsOfAttack(framework).flatMap((attack) => arrow(attack, "solid")),
  ];
}
