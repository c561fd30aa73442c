/** The graph of a framework, or of a program's arguments, coloured by each extension. */
import {
  type AbstractFramework,
  type AssumptionFramework,
  conclusions,
  type Extension,
  extensions,
  labelling,
  parseFramework,
  programToArguments,
} from "@nonmono/argumentation";
import { ProgramError } from "@nonmono/syntax";
import type { Block, GraphEdge, GraphNode, Tone } from "../report.js";
import { EXTENSIONS } from "../tools.js";
import { chosen, collect, countOf, EDITOR, type Findings, type Input, programOf } from "./input.js";
import { drawing, MOST_NODES } from "./layout.js";
import { rankAmong } from "./telling.js";
import { clipped, counted, ending, note } from "./wording.js";

type Framework = AbstractFramework | AssumptionFramework;

interface Graph {
  /** What the first nodes stand for. Any others only join a rule's premises. */
  readonly names: readonly string[];
  readonly nodes: readonly GraphNode[];
  readonly edges: readonly GraphEdge[];
}

/** A line of apx, af or aba. Nearly any text would pass for tgf. */
const FRAMEWORK = /^\s*(?:(?:arg|att)\s*\(|p\s+(?:af|aba)\s)/m;

/** Rules may follow the facts of apx, and then the text is a program after all. */
function isFramework(text: string): boolean {
  try {
    return FRAMEWORK.test(text) && parseFramework(text) !== undefined;
  } catch (error) {
    if (error instanceof ProgramError) return false;
    throw error;
  }
}

/** As a program, apx is facts, whose one extension says nothing about its arguments. */
const OTHER_LANGUAGE: Findings = {
  blocks: [
    {
      ...note("This text looks like an argumentation framework, which has a language of its own."),
      offer: { label: "Read it as a framework", change: { language: "framework" } },
    },
  ],
  diagnostics: [],
};

export async function argumentGraph({ session, options }: Input): Promise<Findings> {
  if (session.language !== "framework" && isFramework(session.program)) return OTHER_LANGUAGE;

  const semantics = chosen(session.extensions, EXTENSIONS);
  const framework =
    session.language === "framework"
      ? parseFramework(session.program, { file: EDITOR })
      : programToArguments(programOf(session), options);
  const found = extensions(framework, semantics, {
    ...options,
    limit: countOf(session.models, 100),
  });
  const { items: sets, outcome } = await collect(found);

  const { names, nodes, edges } =
    framework.kind === "abstract" ? attackGraph(framework) : derivationGraph(framework);
  const colourings = (nodes.length > MOST_NODES ? [] : sets).map((set, at) => {
    return { label: `${at + 1}`, tones: tonesOf(framework, set, names) };
  });
  const legend =
    framework.kind === "abstract"
      ? "An arrow is an attack."
      : "Assumptions are round. A dashed arrow is a rule, and a solid one an attack.";

  const tone = sets.length > 0 ? "true" : outcome.exhausted ? "false" : "undefined";
  const text = counted(sets.length, "extension");
  const rankOf = rankAmong(sets);
  const rows = sets.map((set, at) => ({ cells: [`${at + 1}`, membersText(set, rankOf)] }));
  const blocks: Block[] = [
    { kind: "verdict", tone, text, detail: `under ${semantics}${ending(outcome)}` },
    drawing({ title: "The argument graph", nodes, edges, colourings }),
    { kind: "note", text: legend },
    { kind: "table", head: ["Extension", "Members"], rows },
  ];
  return { blocks, diagnostics: outcome.diagnostics };
}

/** Where not all fit, those that set the extension apart come first. */
function membersText(set: Extension, rankOf: (member: string) => number): string {
  const whole = set.join("; ");
  if (clipped(whole) === whole) return `{${whole}}`;
  return `{${clipped(set.toSorted((a, b) => rankOf(a) - rankOf(b)).join("; "))}}`;
}

function tonesOf(framework: Framework, set: Extension, names: readonly string[]): Tone[] {
  const { out, undecided } = labelling(framework, set);
  const tones = new Map<string, Tone>();
  for (const name of undecided) tones.set(name, "undefined");
  for (const name of out) tones.set(name, "false");
  for (const name of conclusions(framework, set)) tones.set(name, "true");
  return names.map((name) => tones.get(name) ?? "plain");
}

function numbering(names: readonly string[]): (name: string) => number {
  const numbers = new Map(names.map((name, at) => [name, at]));
  return (name) => numbers.get(name) ?? 0;
}

function attackGraph({ arguments: names, attacks }: AbstractFramework): Graph {
  const numberOf = numbering(names);
  return {
    names,
    nodes: names.map((name) => ({ lines: name.split(/(?<= :-) /), isRound: true })),
    edges: attacks.map(([from, to]) => ({ from: numberOf(from), to: numberOf(to) })),
  };
}

function derivationGraph({ assumptions, rules, contraries }: AssumptionFramework): Graph {
  const sentences = rules.flatMap(({ head, body }) => [head, ...body]);
  const names = [...new Set([...assumptions, ...contraries.flat(), ...sentences])];
  const numberOf = numbering(names);
  const assumed = new Set(assumptions);

  const nodes: GraphNode[] = names.map((name) => ({ lines: [name], isRound: assumed.has(name) }));
  const edges: GraphEdge[] = contraries.map(([assumption, contrary]) => {
    return { from: numberOf(contrary), to: numberOf(assumption) };
  });
  for (const { head, body } of rules) {
    const joint = { lines: [body.length > 0 ? "∧" : "⊤"] };
    const from = body.length === 1 ? numberOf(body[0]) : nodes.push(joint) - 1;
    edges.push({ from, to: numberOf(head), style: "dashed" });
    if (body.length === 1) continue;
    for (const premise of body) edges.push({ from: numberOf(premise), to: from, style: "dashed" });
  }
  return { names, nodes, edges };
}
