import { createProgram, type Program, type Statement } from "@nonmono/syntax";
import {
  checkProgram,
  constructsOf,
  programError,
  rewriteStatement,
} from "@nonmono/syntax/internal";
import { FreshNames } from "./names.js";

interface Signed {
  readonly name: string;
  readonly negated: boolean;
}

/**
 * Π⁺ of Gelfond and Lifschitz, "Classical Negation in Logic Programs and Disjunctive Databases",
 * section 4: each `-p` becomes a new predicate `neg_p`. The consistent answer sets of a program are
 * the stable models of its positive form that hold no atom together with its `neg_` twin.
 */
export function positiveForm(program: Program): Program {
  checkProgram(program);
  const restriction = constructsOf(program).get("restriction");
  if (restriction) {
    const message = "in datalog, -p restricts p and is no classical negation";
    throw programError("undefined-construct", message, restriction.place);
  }
  const fresh = FreshNames.forPredicates(program);
  const primed = new Map<string, string>();
  const positive = <Node extends Signed>(node: Node): Node => {
    if (!node.negated) return node;
    const name = primed.get(node.name) ?? fresh.take(`neg_${node.name}`);
    primed.set(node.name, name);
    return { ...node, name, negated: false };
  };
  const rename = (statement: Statement): Statement =>
    "signature" in statement && statement.signature
      ? { ...statement, signature: positive(statement.signature) }
      : rewriteStatement(statement, { atom: positive });
  return createProgram(program.statements.map(rename), program.dialect);
}
