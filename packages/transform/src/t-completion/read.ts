/** From a program of the prolog or the asp dialect to one with the empty frame. */

import { linksOf, normalProgram } from "@nonmono/rules/internal";
import {
  type Atom,
  build,
  type Comparison,
  createProgram,
  type Goal,
  type Place,
  type Program,
  type Rule,
  type Signature,
  type Statement,
  type Term,
} from "@nonmono/syntax";
import {
  ANONYMOUS,
  checkProgram,
  constantValue,
  declarationsOf,
  predicateOf,
  programError,
  resolveConstants,
  rewriteTerm,
  signatureOf,
  signatureText,
  theoryAtomsOf,
  variablesIn,
} from "@nonmono/syntax/internal";
import { type Constraint, equation, variablesOf } from "@nonmono/unify";
import { requantify } from "@nonmono/unify/internal";
import { FreshNames } from "../names.js";
import { type Clause, type Literal, positive, quantified } from "./clause.js";
import type { FramedProgram, Predicate } from "./frame.js";

/** What says nothing of success and failure. */
const IGNORED: readonly Statement["kind"][] = [
  "show-signature",
  "show-term",
  "declaration",
  "constant",
  "project-atom",
  "heuristic",
];

/** Throws a `ProgramError` where the program is no normal program over finite trees. */
export function framed(written: Program): FramedProgram {
  checkProgram(written);
  const { dialect } = written;
  if (dialect === "datalog") {
    throw refusal(
      "the datalog dialect",
      undefined,
      `read the file with the option 'dialect: "prolog"'`,
    );
  }
  const program = dialect === "prolog" ? asNormalProgram(written) : resolveConstants(written);
  const reader = new Reader(written);
  for (const statement of program.statements) {
    if (statement.kind === "rule") reader.read(statement);
    else if (!IGNORED.includes(statement.kind)) throw refusal("this statement", statement.place);
  }
  return { dialect, predicates: reader.predicates(), preamble: written.statements.filter(isOp) };
}

function isOp(statement: Statement): boolean {
  if (statement.kind !== "directive" || statement.term.kind !== "function") return false;
  return statement.term.name === "op";
}

/** `dif/3` is declared, so that it comes through as an atom. */
function asNormalProgram(program: Program): Program {
  const own = program.statements.find(
    (each) => each.kind === "rule" && each.head.kind === "atom" && isDif(each.head),
  );
  if (own) throw refusal("a program with a dif of its own", own.place, "give it another name");
  const indicator = build.func("/", [build.func("dif"), build.integer(3)]);
  const declaration: Statement = { kind: "directive", term: build.func("dynamic", [indicator]) };
  return normalProgram(createProgram([declaration, ...program.statements], "prolog"), "resolution");
}

function isDif(atom: Atom): boolean {
  return ["dif/2", "dif/3"].includes(predicateOf(atom));
}

function refusal(what: string, place: Place | undefined, hint?: string): Error {
  const usual = "it takes normal rules, with equations and disequations between terms";
  return programError(
    "undefined-construct",
    `t-completion is not defined for ${what}`,
    place,
    hint ?? usual,
  );
}

class Reader {
  readonly #isProlog: boolean;
  readonly #names: FreshNames;
  readonly #defined = new Map<string, Predicate & { readonly clauses: Clause[] }>();
  readonly #mentioned: Signature[];
  #rule: Rule = build.constraint([]);
  #variables: FreshNames = new FreshNames([]);

  constructor(program: Program) {
    this.#isProlog = program.dialect === "prolog";
    this.#names = FreshNames.forPredicates(program);
    this.#mentioned = this.#isProlog
      ? [...declarationsOf(program).declared]
      : program.statements.flatMap((each) => (each.kind === "declaration" ? each.signature : []));
  }

  /** Those with clauses in the order of the text, and then the others. */
  predicates(): Map<string, Predicate> {
    for (const signature of this.#mentioned) this.#clausesOf(signature);
    return this.#defined;
  }

  read(rule: Rule): void {
    for (const { place } of theoryAtomsOf(rule)) throw refusal("theory atoms", place);
    if (rule.head.kind !== "atom") {
      const what = rule.head.elements.length === 0 ? "constraints" : "a head that is not an atom";
      throw refusal(what, rule.place);
    }
    this.#rule = rule;
    this.#variables = FreshNames.forVariables(rule);
    const head = this.#named(this.#checked(rule.head));
    const clauses = this.#clausesOf(signatureOf(head));
    const goals = rule.body.flatMap((goal) => this.#goal(goal));
    const constraints = goals.filter((goal) => "kind" in goal);
    const literals = goals.filter((goal) => "atom" in goal);
    clauses.push({ head, constraints, literals, place: rule.place });
  }

  #clausesOf(signature: Signature): Clause[] {
    const key = signatureText(signature);
    const predicate = this.#defined.get(key) ?? { signature, clauses: [], isImplicit: false };
    this.#defined.set(key, predicate);
    return predicate.clauses;
  }

  /** With three truth values, two negations cancel. */
  #goal(written: Goal): (Literal | Constraint)[] {
    let goal = written;
    let holds = true;
    for (; goal.kind === "not"; goal = goal.goal) holds = !holds;

    if (goal.kind === "boolean") {
      return goal.value === holds ? [] : [equation(build.integer(0), build.integer(1))];
    }
    if (goal.kind === "comparison") return this.#comparison(goal, holds);
    if (goal.kind !== "atom") throw refusal("aggregates or conditional literals", goal.place);
    const atom = this.#checked(goal);
    if (this.#isProlog && isDif(atom)) {
      const [left, right] = this.#named(atom).args.slice(-2);
      return [this.#constraint(left, right, variablesOf(atom.args.slice(0, -2)), !holds)];
    }
    this.#mentioned.push(signatureOf(atom));
    return [holds ? positive(this.#named(atom)) : { atom: this.#projected(atom), positive: false }];
  }

  /** In Prolog an `_` that is left here stands under `\+` or in `\=`, and means "for no value". */
  #comparison(goal: Comparison, holds: boolean): Constraint[] {
    const links = linksOf(goal);
    if (!holds && links.length > 1) throw refusal("'not' before a chain", goal.place);
    return links.map(([first, comparator, second]) => {
      if (comparator !== "=" && comparator !== "!=") throw refusal("an order on terms", goal.place);
      const sides = this.#checked(build.atom("=", [first, second]));
      const [left, right] = this.#named(sides).args;
      const written = new Set(variablesOf(sides.args));
      const anonymous = variablesOf([left, right]).filter((name) => !written.has(name));
      const isEquation = (comparator === "=") === holds;
      return this.#constraint(left, right, this.#isProlog ? anonymous : [], isEquation);
    });
  }

  #constraint(left: Term, right: Term, own: readonly string[], isEquation: boolean): Constraint {
    const denial = quantified(left, right, own);
    if (!isEquation) return denial;
    const apart = requantify(denial, () => this.#variables.take("V"));
    return equation(apart.left, apart.right);
  }

  /** `not q(X,_)` negates a new predicate that holds where `q(X,_)` does. */
  #projected(atom: Atom): Atom {
    if (!variablesIn(atom.args).some(({ name }) => name === ANONYMOUS)) return atom;
    const name = this.#names.take(`some_${atom.name}`);
    const head = build.atom(name, variablesOf(atom.args).map(build.variable));
    const literals = [positive(this.#named(atom))];
    const clause = { head, constraints: [], literals, place: this.#rule.place };
    this.#clausesOf(signatureOf(head)).push(clause);
    return head;
  }

  #named(atom: Atom): Atom {
    const named = (term: Term): Term =>
      term.kind === "variable" && term.name === ANONYMOUS
        ? { ...term, name: this.#variables.take("V") }
        : term;
    return { ...atom, args: atom.args.map((arg) => rewriteTerm(arg, named)) };
  }

  /** The atom, if its arguments are finite trees once the arithmetic on numbers is done. */
  #checked(atom: Atom): Atom {
    if (atom.negated) {
      throw refusal(
        "classical negation",
        atom.place,
        "apply the transformation positive-form first",
      );
    }
    const tree = (term: Term): Term => {
      if (term.kind !== "operation" && term.kind !== "interval" && term.kind !== "call")
        return term;
      const value = constantValue(term);
      if (value !== undefined) return build.integer(value);
      const what = term.kind === "interval" ? "intervals" : "arithmetic";
      throw refusal(what, term.place ?? this.#rule.place);
    };
    return { ...atom, args: atom.args.map((arg) => rewriteTerm(arg, tree)) };
  }
}
