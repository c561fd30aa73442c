import type { Classes, Dependency, DependencyGraph } from "@nonmono/syntax";
import { signatureText } from "@nonmono/syntax/internal";
import { type Analysis, check } from "@nonmono/toolkit";
import { type CommonFlags, jobOf } from "../flags.js";
import { colours, report, STATUS, write, writeJson } from "../output.js";

export interface CheckFlags extends CommonFlags {
  readonly dot?: boolean;
}

interface NamedDependency {
  readonly from: string;
  readonly to: string;
  readonly kind: Dependency["kind"];
}

export async function checkCommand(files: readonly string[], flags: CheckFlags): Promise<number> {
  const { program, options } = await jobOf(files, flags);
  const analysis = check(program, options);
  const { diagnostics, classes, semantics, graph } = analysis;
  if (flags.json) {
    const strata = analysis.strata?.map((stratum) => stratum.map(signatureText)) ?? null;
    const predicates = graph.predicates.map(signatureText);
    const dot = flags.dot ? dotOf(graph) : undefined;
    await writeJson(
      { classes, semantics, strata, predicates, dependencies: namedDependencies(graph), dot },
      diagnostics,
    );
  } else {
    await write(flags.dot ? dotOf(graph) : analysisText(analysis));
    report(diagnostics);
  }
  return diagnostics.some(({ severity }) => severity === "error") ? STATUS.badInput : STATUS.ran;
}

function namedDependencies({ predicates, dependencies }: DependencyGraph): NamedDependency[] {
  const distinct = new Map(
    dependencies.map((each) => [`${each.from} ${each.to} ${each.kind}`, each]),
  );
  return [...distinct.values()].map(({ from, to, kind }) => {
    return { from: signatureText(predicates[from]), to: signatureText(predicates[to]), kind };
  });
}

function classesText({ definite, stratified, tight, headCycleFree }: Classes): string {
  const classes = { definite, stratified, tight, "head-cycle-free": headCycleFree };
  return Object.entries(classes)
    .map(([name, holds]) => (holds ? name : `not ${name}`))
    .join(", ");
}

function analysisText({ classes, semantics, strata, graph }: Analysis): string {
  const reads = new Map<string, string[]>();
  for (const { from, to, kind } of namedDependencies(graph)) {
    const text = { positive: to, negative: `not ${to}`, aggregate: `{ ${to} }` }[kind];
    if (!reads.get(from)?.push(text)) reads.set(from, [text]);
  }
  const section = (title: string, lines: readonly string[]): string[] =>
    lines.length === 0 ? [] : [colours.bold(`${title}:`), ...lines.map((line) => `  ${line}`)];
  const lines = [
    `${colours.bold("Class:")} ${classesText(classes)}`,
    `${colours.bold("Semantics:")} ${semantics.join(", ") || "none"}`,
    ...section(
      "Strata",
      (strata ?? []).map((stratum, level) => `${level}: ${stratum.map(signatureText).join(" ")}`),
    ),
    ...section(
      "Dependencies",
      [...reads].map(([head, body]) => `${head} <- ${body.join(", ")}`),
    ),
  ];
  return `${lines.join("\n")}\n`;
}

function dotOf(graph: DependencyGraph): string {
  const quoted = (name: string): string =>
    `"${name.replace(/["\\]/g, "\\$&").replace(/\r\n?|\n/g, "\\n")}"`;
  const styles = {
    positive: "",
    negative: ' [style=dashed, label="not"]',
    aggregate: " [style=dotted]",
  };
  const nodes = graph.predicates.map((predicate) => `  ${quoted(signatureText(predicate))};\n`);
  const edges = namedDependencies(graph).map(
    ({ from, to, kind }) => `  ${quoted(from)} -> ${quoted(to)}${styles[kind]};\n`,
  );
  return `digraph dependencies {\n${nodes.join("")}${edges.join("")}}\n`;
}
