/** Clark's completion (Negation as Failure, 1978), as first-order formulas. */
import type { Options, Run } from "@nonmono/core";
import { admit, Meter } from "@nonmono/core/internal";
import {
  type Atom,
  build,
  type Construct,
  type Goal,
  type Program,
  type Rule,
  type Term,
} from "@nonmono/syntax";
import {
  ANONYMOUS,
  definedAtoms,
  headLiterals,
  predicateOf,
  readAtoms,
  rewriteRule,
  rewriteTerm,
  termsOf,
  variablesIn,
} from "@nonmono/syntax/internal";
import { BodyReader, FreshNames } from "./body-formula.js";
import { equivalence, type Formula, junction, negation, quantified } from "./formula.js";

/** Normal programs. */
export const COMPLETED_CONSTRUCTS: readonly Construct[] = [
  "constraint",
  "classical-negation",
  "negation",
  "unstratified-negation",
  "double-negation",
];

interface Definition {
  /** The predicate, applied to distinct new variables. */
  readonly atom: Atom;
  readonly parameters: readonly string[];
  readonly cases: Formula[];
}

/**
 * One definition for each predicate, then a formula for each constraint and for each pair `p`, `-p`.
 * Equality is meant as identity of terms, so Clark's equality axioms are left out. Throws a
 * `ProgramError` on anything but normal rules and constraints.
 */
export function clarkCompletion(
  program: Program,
  options: Pick<Options, "constants"> = {},
): Formula[] {
  // A formula needs no safety: it quantifies each variable, bound by a body or not.
  const run: Run = { options: { ...options, herbrand: true }, meter: new Meter(), report() {} };
  const admitted = admit(program, { name: "the completion", accepts: COMPLETED_CONSTRUCTS }, run);
  const rules = admitted.statements.filter((statement) => statement.kind === "rule");
  const taken = new Set(
    rules.flatMap((rule) => variablesIn(termsOf(rule, rewriteRule))).map(({ name }) => name),
  );

  const definitions = new Map<string, Definition>();
  const definitionOf = (atom: Atom): Definition => {
    const definition = definitions.get(predicateOf(atom)) ?? emptyDefinition(atom, taken);
    definitions.set(predicateOf(atom), definition);
    return definition;
  };
  const constraints: Formula[] = [];
  for (const rule of rules) {
    const head = definedAtoms(rule).at(0);
    if (!head) constraints.push(denial(rule, taken));
    else definitionOf(head).cases.push(caseOf(rule, head, definitionOf(head).parameters, taken));
  }
  for (const { atom } of rules.flatMap(readAtoms)) definitionOf(atom);

  const all = [...definitions.values()];
  const isComplement = ({ atom }: Definition): boolean =>
    atom.negated && definitions.has(predicateOf({ ...atom, negated: false }));
  return [
    ...all.map(completedDefinition),
    ...constraints,
    ...all.filter(isComplement).map(consistency),
  ];
}

function emptyDefinition({ name, args, negated }: Atom, taken: ReadonlySet<string>): Definition {
  const fresh = new FreshNames("V", taken);
  const parameters = args.map(() => fresh.next());
  return { atom: build.atom(name, parameters.map(build.variable), negated), parameters, cases: [] };
}

function completedDefinition({ atom, parameters, cases }: Definition): Formula {
  return quantified("forall", parameters, equivalence(atom, junction("or", cases)));
}

function consistency({ atom, parameters }: Definition): Formula {
  return quantified(
    "forall",
    parameters,
    negation(junction("and", [{ ...atom, negated: false }, atom])),
  );
}

function denial(rule: Rule, taken: ReadonlySet<string>): Formula {
  const reader = new BodyReader(taken);
  const body = reader.conjunction(bodyOf(rule));
  return quantified("forall", [...reader.variables], negation(body));
}

/** When the rule derives the atom of the parameters. A variable of the head becomes its parameter. */
function caseOf(
  rule: Rule,
  head: Atom,
  parameters: readonly string[],
  taken: ReadonlySet<string>,
): Formula {
  const renaming = new Map<string, Term>();
  const equations: Goal[] = [];
  head.args.forEach((arg, index) => {
    const parameter = build.variable(parameters[index]);
    if (arg.kind !== "variable" || renaming.has(arg.name))
      equations.push(build.comparison(parameter, "=", arg));
    else if (arg.name !== ANONYMOUS) renaming.set(arg.name, parameter);
  });
  const rename = (term: Term): Term =>
    (term.kind === "variable" && renaming.get(term.name)) || term;
  const { body } = rewriteRule(build.constraint([...equations, ...bodyOf(rule)]), {
    term: (term) => rewriteTerm(term, rename),
  });
  const reader = new BodyReader(taken);
  const formula = reader.conjunction(body);
  return quantified(
    "exists",
    [...reader.variables].filter((name) => !parameters.includes(name)),
    formula,
  );
}

/** A comparison in the head is its negation in the body. */
function bodyOf({ head, body }: Rule): Goal[] {
  const tests = headLiterals(head).filter(({ kind }) => kind !== "atom");
  return [...body, ...tests.map((test) => build.not(test))];
}
