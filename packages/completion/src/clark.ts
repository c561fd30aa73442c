/** Clark's completion (Negation as Failure, 1978), as first-order formulas. */
import type { Options, Run } from "@nonmono/core";
import { admit, Meter } from "@nonmono/core/internal";
import {
  type Atom,
  build,
  type Construct,
  type Exception,
  type Goal,
  type Program,
  type Rule,
  type Term,
} from "@nonmono/syntax";
import {
  ANONYMOUS,
  checkProgram,
  definedAtoms,
  headLiterals,
  packedOf,
  predicateOf,
  readAtoms,
  resolveConstants,
  rewriteRule,
  rewriteTerm,
  termsOf,
  variablesIn,
  withStatements,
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

/** A predicate with its rules. */
export interface Definition {
  /** The predicate, applied to distinct new variables. */
  readonly atom: Atom;
  readonly parameters: readonly string[];
  readonly rules: (Rule & { readonly head: Atom })[];
}

/**
 * One definition for each predicate, then a formula for each constraint and for each pair `p`, `-p`.
 * Equality is meant as identity of terms, so Clark's equality axioms are left out. Datalog's
 * `without` narrows a definition, as in Andreasen and Christiansen's completion under exceptions.
 * Throws a `ProgramError` on anything else but normal rules and constraints.
 */
export function clarkCompletion(
  program: Program,
  options: Pick<Options, "constants"> = {},
): Formula[] {
  checkProgram(program);
  const { statements } = packedOf(resolveConstants(program, options.constants));
  const exceptions = statements.filter((statement) => statement.kind === "exception");
  const others = packedOf(program).statements.filter(({ kind }) => kind !== "exception");
  const rules = completedRules(withStatements(program, others), "the completion", options);
  const taken = variableNames(rules);
  const definitions = definitionsOf(rules);
  return [
    ...definitions.map((definition) => completedDefinition(definition, exceptions, taken)),
    ...denials(rules, definitions),
  ];
}

export function completedRules(
  program: Program,
  name: string,
  options: Pick<Options, "constants">,
): Rule[] {
  // A formula needs no safety: it quantifies each variable, bound by a body or not.
  const run: Run = { options: { ...options, herbrand: true }, meter: new Meter(), report() {} };
  const admitted = admit(program, { name, accepts: COMPLETED_CONSTRUCTS }, run);
  return admitted.statements.filter((statement) => statement.kind === "rule");
}

export function variableNames(rules: readonly Rule[]): Set<string> {
  const variables = rules.flatMap((rule) => variablesIn(termsOf(rule, rewriteRule)));
  return new Set(variables.map(({ name }) => name));
}

/** One for each predicate that the rules mention. */
export function definitionsOf(rules: readonly Rule[]): Definition[] {
  const taken = variableNames(rules);
  const definitions = new Map<string, Definition>();
  const definitionOf = (atom: Atom): Definition => {
    const definition = definitions.get(predicateOf(atom)) ?? emptyDefinition(atom, taken);
    definitions.set(predicateOf(atom), definition);
    return definition;
  };
  for (const rule of rules) {
    const head = definedAtoms(rule).at(0);
    if (head) definitionOf(head).rules.push({ ...rule, head });
  }
  for (const { atom } of rules.flatMap(readAtoms)) definitionOf(atom);
  return [...definitions.values()];
}

/** A formula for each constraint, and for each pair `p`, `-p`. */
export function denials(rules: readonly Rule[], definitions: readonly Definition[]): Formula[] {
  const taken = variableNames(rules);
  const predicates = new Set(definitions.map(({ atom }) => predicateOf(atom)));
  const isComplement = ({ atom }: Definition): boolean =>
    atom.negated && predicates.has(predicateOf({ ...atom, negated: false }));
  return [
    ...rules.filter((rule) => definedAtoms(rule).length === 0).map((rule) => denial(rule, taken)),
    ...definitions.filter(isComplement).map(consistency),
  ];
}

function emptyDefinition({ name, args, negated }: Atom, taken: ReadonlySet<string>): Definition {
  const fresh = new FreshNames("V", taken);
  const parameters = args.map(() => fresh.next());
  return { atom: build.atom(name, parameters.map(build.variable), negated), parameters, rules: [] };
}

function completedDefinition(
  { atom, parameters, rules }: Definition,
  exceptions: readonly Exception[],
  taken: ReadonlySet<string>,
): Formula {
  const cases = rules.map((rule) => caseOf(rule, rule.head, parameters, taken));
  const escapes = exceptions
    .filter((exception) => predicateOf(exception.atom) === predicateOf(atom))
    .map((exception) => negation(matching(exception, parameters)));
  const meaning = junction("and", [junction("or", cases), ...escapes]);
  return quantified("forall", parameters, equivalence(atom, meaning));
}

/** When the atom of the parameters is an instance of the exception. */
function matching({ atom }: Exception, parameters: readonly string[]): Formula {
  const taken = new Set(parameters);
  const fresh = new FreshNames("L", taken);
  const apart = new Map(
    variablesIn(atom.args).map(({ name }) => [name, name === ANONYMOUS ? name : fresh.next()]),
  );
  const rename = (term: Term): Term =>
    term.kind === "variable" ? build.variable(apart.get(term.name) ?? term.name) : term;
  const head = { ...atom, args: atom.args.map((arg) => rewriteTerm(arg, rename)) };
  return caseOf(build.rule(head), head, parameters, taken);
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
export function caseOf(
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
