/** A framework for Graphviz. */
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
    const all = colour ? [...attributes, "style=filled", `fillcolor=${colour}`] : attributes;
    return all.length > 0 ? `${quoted(name)} [${all.join(", ")}]` : quoted(name);
  };
  const lines =
    framework.kind === "abstract" ? abstractLines(framework, node) : theoryLines(framework, node);
  return `digraph {\n${lines.map((line) => `  ${line};\n`).join("")}}\n`;
}

type NodeLine = (name: string, ...attributes: string[]) => string;

function abstractLines(framework: AbstractFramework, node: NodeLine): string[] {
  return [
    ...framework.arguments.map((name) => node(name)),
    ...framework.attacks.map(([attacker, target]) => `${quoted(attacker)} -> ${quoted(target)}`),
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
    if (body.length === 1) return [`${quoted(body[0])} -> ${quoted(head)} [style=${style}]`];
    do joints++;
    while (taken.has(`joint${joints}`));
    const joint = `joint${joints}`;
    return [
      `${joint} [shape=point]`,
      ...body.map((premise) => `${quoted(premise)} -> ${joint} [style=${style}, arrowhead=none]`),
      `${joint} -> ${quoted(head)} [style=${style}]`,
    ];
  };
  return [
    ...names.map((name, at) => (at < assumptions.length ? node(name) : node(name, "shape=box"))),
    ...framework.rules.flatMap((rule) => arrow(rule, "dashed")),
    ...groundsOfAttack(framework).flatMap((attack) => arrow(attack, "solid")),
  ];
}

function quoted(name: string): string {
  return `"${name.replace(/["\\]/g, "\\$&")}"`;
}
