import { type Classes, type Dependency, printSignature, type Signature } from "@nonmono/syntax";
import { type Analysis, check } from "@nonmono/toolkit";
import type { Block, GraphEdge } from "../report.js";
import { type Findings, type Input, programOf } from "./input.js";
import { drawing } from "./layout.js";
import { spanOf } from "./problems.js";

const MARKS: Readonly<Record<Dependency["kind"], Partial<GraphEdge>>> = {
  positive: {},
  negative: { style: "dashed", label: "not" },
  aggregate: { style: "dotted", label: "{ }" },
};

export function dependencies({ session, options }: Input): Findings {
  const analysis = check(programOf(session), options);
  const { classes, semantics, diagnostics } = analysis;
  const text = classes.stratified ? "Stratified" : "Not stratified";
  const blocks: Block[] = [
    { kind: "verdict", tone: "plain", text, detail: otherClasses(classes) },
    graphOf(analysis),
    { kind: "note", text: "An arrow leads from a rule's head to what its body reads." },
    { kind: "note", text: `Semantics that take it: ${semantics.join(", ") || "none"}.` },
  ];
  return { blocks, diagnostics };
}

function otherClasses({ definite, tight, headCycleFree }: Classes): string {
  const named = (holds: boolean, name: string): string => (holds ? name : `not ${name}`);
  return [
    named(definite, "definite"),
    named(tight, "tight"),
    named(headCycleFree, "head-cycle-free"),
  ].join(", ");
}

function graphOf({ graph, strata = [], cliques }: Analysis): Block {
  const levels = new Map(
    strata.flatMap((stratum, level) =>
      stratum.map((each) => [printSignature(each), level] as const),
    ),
  );
  const entangled = new Set(cliques.flatMap(({ predicates }) => predicates.map(printSignature)));
  const nodeOf = (predicate: Signature) => {
    const name = printSignature(predicate);
    if (entangled.has(name)) {
      return { lines: [name], caption: "unstratified", tone: "undefined" } as const;
    }
    return {
      lines: [name],
      caption: strata.length > 1 ? `stratum ${levels.get(name)}` : undefined,
    };
  };

  const edges = new Map<string, GraphEdge>();
  for (const { from, to, kind, place } of graph.dependencies) {
    const key = `${from} ${to} ${kind}`;
    if (!edges.has(key)) edges.set(key, { from, to, ...MARKS[kind], span: spanOf(place) });
  }
  const nodes = graph.predicates.map(nodeOf);
  return drawing({ title: "The dependency graph", nodes, edges: [...edges.values()] });
}
