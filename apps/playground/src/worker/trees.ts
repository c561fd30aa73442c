/** Bottoni's SLDNF trees, and the proofs of Momigliano and Ornaghi's PF-system. */
import {
  derivationTree,
  type Outline,
  type ProofTree,
  pfSystem,
  proofs,
  type Status,
} from "@nonmono/proof-trees";
import {
  build,
  createProgram,
  type Dialect,
  parseGoal,
  printTerm,
  type Term,
} from "@nonmono/syntax";
import type { Block, GraphEdge, GraphNode, Tone } from "../report.js";
import { chosen, collect, countOf, type Findings, type Input, programOf } from "./input.js";
import { drawing, MOST_NODES } from "./layout.js";
import { counted, ending, omission } from "./wording.js";

const STATUSES: Readonly<Record<Status, { leaf: string; tree: string; tone: Tone }>> = {
  successful: { leaf: "success", tree: "Successful", tone: "true" },
  failed: { leaf: "failure", tree: "Failed", tone: "false" },
  open: { leaf: "cut off", tree: "Open", tone: "plain" },
  "recoverably-floundered": { leaf: "flounders", tree: "Floundered", tone: "undefined" },
  "unrecoverably-floundered": {
    leaf: "flounders within",
    tree: "Unrecoverably floundered",
    tone: "undefined",
  },
};

/** The head of the rule whose body is the goal. */
const ASKED = "?-";
const MOST_PROOFS = 3;
const MOST_GROWN = 10_000;

export async function proofTree(input: Input): Promise<Findings> {
  const { session, goal = "", options } = input;
  const rule = chosen(session.rule, ["leftmost", "parallel", "pf-system"]);
  const depth = countOf(session.depth, 1000);
  if (rule === "pf-system") return pfProofs(input, depth);

  const budget = { ...options.budget, atoms: MOST_GROWN };
  const settings = { ...options, budget, rule, depth };
  const { root, diagnostics } = derivationTree(programOf(session), goal, settings);
  const { tree, tone } = STATUSES[root.status];
  const blocks: Block[] = [
    { kind: "verdict", tone, text: tree, detail: `the ${rule} SLDNF tree, to depth ${depth}` },
    ...drawnTree("The SLDNF tree", root, goalNode, ({ subsidiaries, children }) => [
      ...subsidiaries.map((each) => [each, { style: "dashed", label: "not" }] as const),
      ...children.map((each) => [each, {}] as const),
    ]),
  ];
  return { blocks, diagnostics };
}

function goalNode({ literals, bindings, constraints, status, children }: Outline): GraphNode {
  const known = [...Object.entries(bindings).map((pair) => pair.join(" = ")), ...constraints];
  const lines = wrapped(literals.length > 0 ? literals : ["true"]);
  if (known.length > 0) lines.push(`{${known.join(", ")}}`);
  const { leaf, tone } = STATUSES[status];
  return children.length === 0 ? { lines, caption: leaf, tone } : { lines };
}

/** A conjunction that is too long for one line gets one for each literal. */
function wrapped(literals: readonly string[]): string[] {
  const line = literals.join(", ");
  if (line.length <= 32) return [line];
  return literals.map((literal, at) => (at < literals.length - 1 ? `${literal},` : literal));
}

async function pfProofs({ session, goal = "", options }: Input, depth: number): Promise<Findings> {
  // As the body of a rule, the goal is read and checked as the program's own goals are.
  const program = programOf(session);
  const asking = build.rule(build.atom(ASKED), parseGoal(goal, program));
  const system = pfSystem(createProgram([asking, ...program.statements], program.dialect));
  const budget = { ...options.budget, atoms: 10 * MOST_GROWN, depth: depth + 1 };
  const found = proofs(system, build.func(ASKED), { ...options, budget, limit: MOST_PROOFS });
  const { items, outcome } = await collect(found);
  const trees = items.map((tree) =>
    tree.step?.premises.length === 1 ? tree.step.premises[0] : tree,
  );

  const tone = trees.length > 0 ? "true" : outcome.exhausted ? "false" : "undefined";
  const detail = `in the PF-system${ending(outcome)}`;
  const blocks: Block[] = [
    { kind: "verdict", tone, text: counted(trees.length, "proof"), detail },
    ...trees.flatMap((tree, at) =>
      drawnTree(
        `Proof ${at + 1}`,
        tree,
        (node) => proofNode(node, program.dialect),
        ({ step }) => (step?.premises ?? []).map((each) => [each, {}] as const),
      ),
    ),
  ];
  return { blocks, diagnostics: outcome.diagnostics };
}

function proofNode<Axiom>({ conclusion, step }: ProofTree<Axiom>, dialect: Dialect): GraphNode {
  if (conclusion.kind === "function" && conclusion.name === ASKED) {
    const literals = step?.premises.map((each) => literalText(each.conclusion, dialect)) ?? [];
    return { lines: wrapped(literals.length > 0 ? literals : ["true"]), caption: "the goal" };
  }
  return {
    lines: [literalText(conclusion, dialect)],
    caption: step ? `rule ${step.rule.name}` : "assumed",
  };
}

function literalText(literal: Term, dialect: Dialect): string {
  const isNegation = literal.kind === "function" && literal.name === "not";
  return isNegation ? `not ${printTerm(literal.args[0], dialect)}` : printTerm(literal, dialect);
}

/** Of a large tree, the levels nearest to the root are drawn. */
function drawnTree<Node>(
  title: string,
  root: Node,
  nodeOf: (node: Node) => GraphNode,
  branchesOf: (node: Node) => readonly (readonly [Node, Partial<GraphEdge>])[],
): Block[] {
  const all = [root];
  const edges: GraphEdge[] = [];
  for (const [from, node] of all.entries()) {
    for (const [child, marks] of branchesOf(node)) {
      const to = all.push(child) - 1;
      if (to < MOST_NODES) edges.push({ ...marks, from, to });
    }
  }
  const nodes = all.slice(0, MOST_NODES).map(nodeOf);
  return [
    drawing({ title, nodes, edges, isTree: true }),
    ...omission(all.length, MOST_NODES, "node", "They lie below these."),
  ];
}
