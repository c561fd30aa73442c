/** What a live database takes: the programs that have one well-founded model. */

import { closest } from "@nonmono/base/internal";
import type { Run } from "@nonmono/core";
import { describeConstruct, doubtfulFacts } from "@nonmono/core/internal";
import { idleGoals, undefinedIn } from "@nonmono/hypothetical/internal";
import {
  compile,
  normalProgram,
  numbersOfGoal,
  type RuleSet,
  statementsOf,
  unsafeVariables,
} from "@nonmono/rules/internal";
import type { Rows } from "@nonmono/syntax";
import {
  type Construct,
  type Diagnostic,
  dependencyGraph,
  type Implication,
  type Place,
  type Program,
  ProgramError,
  programError,
  type Signature,
} from "@nonmono/syntax";
import {
  badArgument,
  calledTransaction,
  constructsOf,
  declarationsOf,
  declaredPredicates,
  type FactTable,
  fromPacked,
  likelyMeant,
  packedOf,
  signatureText,
  tablesFor,
  transactionsOf,
  undefinedPredicates,
  withStatements,
} from "@nonmono/syntax/internal";

const BY_STABLE = "stable takes it: solve the program anew, or open a solver session";
const BY_PERFECT = "perfect takes it: use loadDatabase, or pass the premises to ask";

/** The hint for each construct that is refused. */
const REFUSED: Partial<Record<Construct, string>> = {
  disjunction: BY_STABLE,
  choice: BY_STABLE,
  "unstratified-aggregate": BY_STABLE,
  "head-negation": BY_STABLE,
  objective: BY_STABLE,
  external: BY_STABLE,
  edge: BY_STABLE,
  theory: BY_STABLE,
  incremental: BY_STABLE,
  abducible: "abduce takes it",
  component: "ordered takes it",
  hypothesis: BY_PERFECT,
  restriction: BY_PERFECT,
};

/** Throws a `ProgramError` where the program cannot be kept live. */
export function admitLive(program: Program, run: Run): RuleSet {
  if (run.options.herbrand) {
    const hint = "give each variable a predicate for its domain";
    const message = "a live database has no fixed constants for herbrand to range over";
    throw programError("usage", message, undefined, hint);
  }
  const rules = compile(program, run.options);
  const logic = withStatements(rules.program, statementsOf(rules.program));
  refuseConstructs(logic);

  const unsafe = rules.others.length > 0 ? unsafeVariables(logic) : rules.unsafeVariables(true);
  if (unsafe.length > 0) throw new ProgramError(unsafe);
  const [other] = rules.others;
  if (other) {
    const message = `a live database cannot hold this ${other.kind}`;
    throw programError("undefined-construct", message, other.place, BY_STABLE);
  }

  const warnings =
    program.dialect === "datalog"
      ? [...idleGoals(program), ...undefinedIn(rules.program)]
      : undefinedPredicates(normalProgram(rules.program));
  for (const warning of [...warnings, ...doubtfulFacts(program)]) run.report(warning);
  return rules;
}

export function refuseConstructs(program: Program): void {
  const errors = [...constructsOf(program)].flatMap(([construct, { place }]): Diagnostic[] => {
    const hint = REFUSED[construct];
    const message = `a live database is not defined for ${describeConstruct(construct)}`;
    return hint ? [{ severity: "error", code: "undefined-construct", message, place, hint }] : [];
  });
  if (errors.length > 0) throw new ProgramError(errors);
}

/** Whether the rules are stratified, even with all these premises at once. */
export function keepsStrata(rules: RuleSet, premises: Implication["premises"]): boolean {
  const assumed = premises.filter((each) => each.kind === "rule" && each.body.length > 0);
  if (!rules.isStratified || assumed.length === 0) return rules.isStratified;
  const { statements } = packedOf(rules.program);
  return compile(withStatements(rules.program, [...statements, ...assumed])).isStratified;
}

/** The tables of an update, checked. */
export function tablesOf(facts: Rows | undefined, { program }: RuleSet): readonly FactTable[] {
  if (facts === undefined) return [];
  if (typeof facts !== "object" || facts === null || Array.isArray(facts)) {
    throw badArgument("each part of an update", "rows by predicate", facts);
  }
  const tables = tablesFor(program, facts);
  if (program.dialect === "datalog" && tables.some(({ signature }) => signature.negated)) {
    refuseConstructs(fromPacked({ statements: [], tables }, "datalog"));
  }
  const hidden = tables.find(({ signature }) => signature.name.startsWith("#"));
  if (hidden) throw programError("bad-value", `${hidden.signature.name} cannot name a predicate`);
  if (program.dialect === "prolog") {
    // Its comparisons were lowered for the kinds of number that it had then.
    const terms = tables.flatMap(({ cells }) => cells.filter((cell) => typeof cell !== "number"));
    numbersOfGoal(terms, program);
  }
  return tables;
}

/** The predicates that a program mentions or declares. Any other is most likely misspelt. */
export class KnownPredicates {
  readonly #signatures = new Map<string, Signature>();
  readonly #transactions: ReadonlySet<string>;

  constructor({ program }: RuleSet) {
    const { statements } = packedOf(program);
    const logic = withStatements(program, statementsOf(program));
    this.#transactions = transactionsOf(statements);
    const declared =
      program.dialect === "prolog"
        ? declarationsOf(program).declared
        : declaredPredicates(statements);
    const named = statements.flatMap((each) => ("signature" in each && each.signature) || []);
    const mentioned = [
      ...dependencyGraph(logic).predicates,
      ...dependencyGraph(program).predicates,
    ];
    for (const signature of [...mentioned, ...declared, ...named]) {
      this.#signatures.set(signatureText(signature), signature);
    }
  }

  get all(): Signature[] {
    return [...this.#signatures.values()];
  }

  refuseTransaction(signature: Signature, place?: Place): void {
    const key = signatureText(signature);
    if (this.#transactions.has(key)) throw calledTransaction(key, place);
  }

  warningFor(signature: Signature, place?: Place): Diagnostic | undefined {
    const key = signatureText(signature);
    if (this.#signatures.has(key)) return undefined;
    const meant = likelyMeant(signature, this.all);
    return {
      severity: "warning",
      code: "unknown-predicate",
      message: `the program does not mention ${key}`,
      place,
      hint: meant && `did you mean ${signatureText(meant)}?`,
    };
  }

  /** Those that `path` or `path/2` stands for. Throws a `ProgramError` if there is none. */
  named(text: string): Signature[] {
    const found = this.all.filter((each) => {
      const key = signatureText(each);
      return text === key || text === key.replace(/\/\d+$/, "");
    });
    if (found.length > 0) return found;
    const meant = closest(text, [...this.#signatures.keys(), ...this.all.map(({ name }) => name)]);
    const message = `the program has no predicate ${text} to keep`;
    throw programError("usage", message, undefined, meant && `did you mean ${meant}?`);
  }
}
