import { type Dialect, printTerm, type Term } from "@nonmono/syntax";
import { negatedAtom } from "./axioms.js";
import { type ProofTree, subtrees } from "./proof-tree.js";

/** One expression a line, with the name of its rule. Its premises are indented below it. */
export function printProofTree<Axiom>(root: ProofTree<Axiom>, dialect: Dialect = "asp"): string {
  const print = (expression: Term): string => {
    const atom = negatedAtom(expression);
    return atom ? `not ${printTerm(atom, dialect)}` : printTerm(expression, dialect);
  };
  const lines = subtrees(root).map(
    ({ tree: { conclusion, step }, depth }) =>
      `${"  ".repeat(depth)}${print(conclusion)}  (${step?.rule.name ?? "assumed"})`,
  );
  return lines.join("\n");
}
