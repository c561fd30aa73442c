import {
  type Atom,
  build,
  createProgram,
  type Goal,
  type Literal,
  type Program,
  printTerm,
  type Rule,
  type Term,
} from "@nonmono/syntax";
import {
  checkProgram,
  constantsOf,
  definedAtoms,
  predicateOf,
  programError,
  rewriteHead,
  rewriteTerm,
} from "@nonmono/syntax/internal";
import { FreshNames } from "./names.js";

/**
 * Replaces `a | b :- body.` by `a :- body, not b.` and `b :- body, not a.` That keeps the consistent
 * answer sets of a head-cycle-free program, and may lose some of any other.
 */
export function shift(program: Program): Program {
  checkProgram(program);
  const defined = new Set(constantsOf(program).keys());
  const statements = program.statements.flatMap((statement) =>
    statement.kind === "rule" && statement.head.kind === "disjunction"
      ? shiftRule(statement, defined)
      : statement,
  );
  return createProgram(statements, program.dialect);
}

function shiftRule(original: Rule, defined: ReadonlySet<string>): Rule[] {
  const rule = withSingleValuedHead(original);
  const elements = rule.head.kind === "disjunction" ? rule.head.elements : [];
  const conditional = elements.find(({ condition, pooled }) => condition.length > 0 || pooled);
  if (conditional) {
    const message = "a disjunction with a condition cannot be shifted before it is ground";
    throw programError(
      "unsupported",
      message,
      conditional.place,
      "shift the ground program instead",
    );
  }
  const atoms = [...new Map(definedAtoms(rule).map((atom) => [printTerm(atom), atom])).values()];
  if (definedAtoms(rule).length < 2) return [original];
  const others = elements.map(({ literal }) => literal).filter(({ kind }) => kind !== "atom");
  return atoms.flatMap((atom) => {
    let bodies: (readonly Goal[])[] = [rule.body];
    for (const other of atoms.filter((each) => each !== atom)) {
      bodies = bodies.flatMap((body) =>
        exclusions(atom, other, defined).map((extra) => [...body, ...extra]),
      );
    }
    return bodies.map((body) => ({ ...rule, head: build.disjunction([atom, ...others]), body }));
  });
}

/** The ways in which `other` leaves the head to `atom`: it is false, or it is the same atom. */
function exclusions(atom: Atom, other: Atom, defined: ReadonlySet<string>): Literal[][] {
  const isFixed = (term: Term): boolean =>
    term.kind === "function" ? term.args.length === 0 && !defined.has(term.name) : "value" in term;
  const differing = atom.args
    .map((arg, index) => [arg, other.args[index]])
    .filter(([left, right]) => right && printTerm(left) !== printTerm(right));
  if (predicateOf(atom) !== predicateOf(other) || differing.some((pair) => pair.every(isFixed))) {
    return [[build.not(other)]];
  }
  return [[build.not(other)], differing.map(([left, right]) => build.comparison(left, "=", right))];
}

/** An interval in a head makes several rules, so it has to get its value before it is copied. */
function withSingleValuedHead(rule: Rule): Rule {
  const fresh = FreshNames.forVariables(rule);
  const equations: Goal[] = [];
  const name = (term: Term): Term => {
    if (term.kind !== "interval" && term.kind !== "call") return term;
    const variable = build.variable(fresh.take("V"));
    equations.push(build.comparison(variable, "=", term));
    return variable;
  };
  const head = rewriteHead(rule.head, { term: (term) => rewriteTerm(term, name) });
  return { ...rule, head, body: [...rule.body, ...equations] };
}
