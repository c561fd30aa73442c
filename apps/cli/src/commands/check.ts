import {
  type Classes,
  type Dependency,
  type DependencyGraph,
  positionOf,
  printSignature,
  printStatement,
} from "@nonmono/syntax";
import { type Analysis, type ContextAnalysis, check, dot } from "@nonmono/toolkit";
import { type CommonFlags, jobOf } from "../flags.js";
import { colours, report, STATUS, write, writeJson } from "../output.js";

export interface CheckFlags extends CommonFlags {
  readonly dot?: boolean;
  readonly strict?: boolean;
}

interface NamedDependency {
  readonly from: string;
  readonly to: string;
  readonly kind: Dependency["kind"];
}

type XyClique = Analysis["cliques"][number];
type Structure = Pick<Analysis, "strata" | "graph">;

export async function checkCommand(files: readonly string[], flags: CheckFlags): Promise<number> {
  const { program, options, remarks = [] } = await jobOf(files, flags);
  const analysis = check(program, { ...options, goal: flags.query });
  const { diagnostics, classes, semantics, cliques, contexts } = analysis;
  const xyStratified =
    classes.stratified || (cliques.length > 0 && cliques.every(({ kind }) => kind !== "refused"));
  const drawing = flags.dot
    ? [
        dotOf(analysis.graph),
        ...contexts.map((each) => dotOf(each.graph, premisesOf(each).join(" /\\ "))),
      ].join("")
    : undefined;
  if (flags.json) {
    const inner = contexts.map((each) => ({ premises: premisesOf(each), ...structureJson(each) }));
    await writeJson(
      {
        classes: { ...classes, xyStratified },
        semantics,
        ...structureJson(analysis),
        cliques: cliques.map(cliqueJson),
        contexts: inner,
        dot: drawing,
      },
      diagnostics,
    );
  } else {
    await write(drawing ?? analysisText(analysis));
    report(diagnostics);
  }
  const severities = [...remarks, ...diagnostics].map(({ severity }) => severity);
  if (severities.includes("error")) return STATUS.badInput;
  return flags.strict && severities.includes("warning") ? STATUS.found : STATUS.ran;
}

function structureJson({ strata, graph }: Structure): object {
  return {
    strata: strata?.map((stratum) => stratum.map(printSignature)) ?? null,
    predicates: graph.predicates.map(printSignature),
    dependencies: namedDependencies(graph),
  };
}

function premisesOf({ premises }: ContextAnalysis): string[] {
  return premises.map((premise) => {
    const text = printStatement(premise, "datalog").slice(0, -1);
    return premise.body.length > 0 ? `(${text})` : text;
  });
}

function namedDependencies({ predicates, dependencies }: DependencyGraph): NamedDependency[] {
  const distinct = new Map(
    dependencies.map((each) => [`${each.from} ${each.to} ${each.kind}`, each]),
  );
  return [...distinct.values()].map(({ from, to, kind }) => {
    return { from: printSignature(predicates[from]), to: printSignature(predicates[to]), kind };
  });
}

function classesText({ definite, stratified, tight, headCycleFree }: Classes): string {
  const classes = { definite, stratified, tight, "head-cycle-free": headCycleFree };
  return Object.entries(classes)
    .map(([name, holds]) => (holds ? name : `not ${name}`))
    .join(", ");
}

function analysisText(analysis: Analysis): string {
  const lines = [
    `${colours.bold("Class:")} ${classesText(analysis.classes)}`,
    `${colours.bold("Semantics:")} ${analysis.semantics.join(", ") || "none"}`,
    ...analysis.cliques.map(cliqueText),
    ...structureLines(analysis),
    ...analysis.contexts.flatMap((context) => [
      "",
      `${colours.bold("Assuming")} ${premisesOf(context).join(" /\\ ")}`,
      ...structureLines(context),
    ]),
  ];
  return `${lines.join("\n")}\n`;
}

const XY_KINDS = {
  "non-recursive": "its primed version is not recursive",
  stratified: "its primed version is recursive, but stratified",
  "ground-stages": "its stages are ground, and stratify it",
} as const;

function cliqueText(clique: XyClique): string {
  const names = clique.predicates.map(printSignature).filter((name) => !name.startsWith("#"));
  const subject = names.length > 6 ? `${names.slice(0, 5).join(" ")} …` : names.join(" ");
  if (clique.kind !== "refused")
    return `${colours.bold("XY-stratified:")} ${subject}: ${XY_KINDS[clique.kind]}`;
  const { reason, place } = clique;
  const where = place ? ` (${place.source.file}:${positionOf(place).line})` : "";
  return `${colours.bold("Not XY-stratified:")} ${subject}: ${reason}${where}`;
}

function cliqueJson(clique: XyClique): object {
  const predicates = clique.predicates.map(printSignature);
  if (clique.kind !== "refused") return { predicates, kind: clique.kind };
  const { kind, reason, place } = clique;
  return {
    predicates,
    kind,
    reason,
    ...(place && { file: place.source.file, ...positionOf(place) }),
  };
}

function structureLines({ strata, graph }: Structure): string[] {
  const reads = new Map<string, string[]>();
  for (const { from, to, kind } of namedDependencies(graph)) {
    const text = { positive: to, negative: `not ${to}`, aggregate: `{ ${to} }` }[kind];
    if (!reads.get(from)?.push(text)) reads.set(from, [text]);
  }
  const section = (title: string, lines: readonly string[]): string[] =>
    lines.length === 0 ? [] : [colours.bold(`${title}:`), ...lines.map((line) => `  ${line}`)];
  return [
    ...section(
      "Strata",
      (strata ?? []).map((stratum, level) => `${level}: ${stratum.map(printSignature).join(" ")}`),
    ),
    ...section(
      "Dependencies",
      [...reads].map(([head, body]) => `${head} <- ${body.join(", ")}`),
    ),
  ];
}

function dotOf(graph: DependencyGraph, label?: string): string {
  const styles = {
    positive: "",
    negative: ' [style=dashed, label="not"]',
    aggregate: " [style=dotted]",
  };
  const nodes = graph.predicates.map((predicate) => dot.node(printSignature(predicate)));
  const edges = namedDependencies(graph).map(
    ({ from, to, kind }) => `${dot.name(from)} -> ${dot.name(to)}${styles[kind]}`,
  );
  const title = label === undefined ? [] : [dot.label(label)];
  return [...dot.graph("dependencies", [...title, ...nodes, ...edges])].join("");
}
