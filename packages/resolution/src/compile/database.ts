/**
 * The predicates of a program, with the built-in ones behind them. It holds no state of a search,
 * so every query of a program can share its compiled clauses.
 */

import { closest } from "@nonmono/base/internal";
import {
  type Atom,
  type Diagnostic,
  type Dialect,
  type Goal,
  type Place,
  type Program,
  parse,
  printTerm,
  type Rule,
  type Signature,
  type Statement,
  type Term,
} from "@nonmono/syntax";
import {
  allDeclarationsOf,
  goalAsTerm,
  IMPURE,
  is,
  isBase,
  MATCHES,
  type Notation,
  notationOf,
  PROCEDURAL,
  programError,
  subterms,
  theoryAtomsOf,
} from "@nonmono/syntax/internal";
import { ARGUMENT_TYPES, withTypeErrors } from "../builtins/argument-types.js";
import { ARITHMETIC } from "../builtins/arithmetic.js";
import { ASP } from "../builtins/asp.js";
import { ASSOCIATIONS } from "../builtins/associations.js";
import { BAGS } from "../builtins/bags.js";
import { CONTROL } from "../builtins/control.js";
import { INSPECTION } from "../builtins/inspection.js";
import { entryOf } from "../builtins/native.js";
import { TEXT } from "../builtins/text.js";
import { FINITE_DOMAINS } from "../domains/builtins.js";
import { ASSIGNMENT, programAssigns } from "../effects/assignment.js";
import { GLOBALS } from "../effects/globals.js";
import { dynamicEntry, UPDATES } from "../effects/updates.js";
import { WRITING } from "../effects/writing.js";
import { isOverridable } from "../library/protected.js";
import { isProvided, sectionsDefining } from "../library/sections.js";
import type { Code } from "../machine/machine.js";
import { Predicate } from "../machine/predicate.js";
import { TABLING } from "../tabling/builtins.js";
import { modesOf } from "../tabling/modes.js";
import { tabledEntry } from "../tabling/slg.js";
import type { Mode } from "../tabling/table.js";
import { argumentsOf, type Cell, type Functor, Functors, sealed, Var } from "../terms/cells.js";
import { Namer } from "../terms/convert.js";
import { Fault } from "../terms/fault.js";
import { Clause, type Provenance } from "./clause.js";
import { isUnitBoundary, withTestUnits } from "./test-units.js";
import { flatFact, POSITIVE, predicateName, translate, unsupported } from "./translate.js";

type NormalRule = Rule & { readonly head: Atom };

/** A program may define any other predicate for itself. */
const RESERVED = new Set(
  `true/0 fail/0 false/0 !/0 \\+/1 ,/2 ;/2 ->/2 *->/2 =>/2 call/1 =/2 \\=/2 is/2
  =:=/2 =\\=/2 </2 >/2 =</2 >=/2 ==/2 \\==/2`.split(/\s+/),
);

const IGNORED = new Set([
  "directive",
  "show-signature",
  "show-term",
  "declaration",
  "project-atom",
  "heuristic",
]);

export class Database {
  readonly functors: Functors;
  readonly dialect: Dialect;
  readonly warnings: Diagnostic[] = [];
  /** Whether classical negation occurs. */
  isExtended: boolean = false;
  /** Whether a change of the clauses empties the tables. */
  isIncremental: boolean = false;
  /** The directives that are goals to run. */
  directives: readonly Term[] = [];
  readonly #rules = new Map<Functor, NormalRule[]>();
  readonly #defined = new Map<Functor, Predicate>();
  readonly #system = new Map<Functor, Predicate>();
  readonly #libraryRules = new Map<Functor, NormalRule[]>();
  #count = 0;
  readonly #sectionsRead = new Set<string>();
  /** No clause can be assumed for one of these. */
  readonly #builtIn = new Map(
    Object.entries({ ...CONTROL, ...BAGS, ...ARITHMETIC, ...INSPECTION, ...TEXT, ...ASP }),
  );
  readonly #natives = new Map([
    ...this.#builtIn,
    ...Object.entries({
      ...UPDATES,
      ...GLOBALS,
      ...ASSIGNMENT,
      ...ARGUMENT_TYPES,
      ...WRITING,
      ...TABLING,
      ...ASSOCIATIONS,
      ...FINITE_DOMAINS,
    }),
  ]);
  readonly #dynamic = new Set<Functor>();
  readonly #tabled = new Map<Functor, readonly Mode[] | undefined>();
  readonly #libraries = new Set<string>();

  /** `hasTables` says whether table directives are obeyed. In asp, every rule is then tabled. */
  constructor(
    readonly program: Program,
    readonly hasTables: boolean,
    isAssigning: boolean,
  ) {
    const isProlog = program.dialect === "prolog";
    this.functors = new Functors(isAssigning || (isProlog && programAssigns(program)));
    this.dialect = program.dialect;
    let isActive = true;
    for (const statement of withTestUnits(program.statements)) {
      if (statement.kind === "part") isActive = isBase(statement);
      else if (isActive && !IGNORED.has(statement.kind)) this.#add(statement);
    }
    if (isProlog) this.#declare(program);
  }

  #declare(program: Program): void {
    const { declared, dynamic, tables, tabled, moded, libraries, goals } =
      allDeclarationsOf(program);
    const functorOf = ({ name, arity }: Signature): Functor => this.functors.get(name, arity);
    this.directives = goals.filter((goal) => !isUnitBoundary(goal));
    for (const each of declared) this.#rulesOf(functorOf(each));
    for (const each of dynamic) this.#dynamic.add(functorOf(each));
    for (const library of libraries) {
      const name = printTerm(library, "prolog");
      this.#libraries.add(name);
      if (!isProvided(name)) this.warnings.push(missingLibrary(name, library.place));
    }
    this.#claimAsserted();
    if (!this.hasTables) {
      for (const { place } of tables.slice(0, 1)) this.warnings.push(noTabling(place));
      return;
    }
    for (const each of tabled) this.#tabled.set(functorOf(each), undefined);
    for (const head of moded) {
      this.#tabled.set(this.functors.get(head.name, head.args.length), modesOf(head));
    }
    this.isIncremental = subterms(tables).some((term) => is(term, "incremental", 0));
  }

  dynamicPredicates(): Predicate[] {
    return [...this.#dynamic].map((functor) => this.predicate(functor));
  }

  readNotation(): Notation {
    return notationOf(this.program);
  }

  /** As the program sees it. */
  predicate(functor: Functor): Predicate {
    let predicate = this.#defined.get(functor);
    if (!predicate) {
      const isAspAtom = this.dialect !== "prolog" && /^[-+]/.test(functor.name);
      const rules = this.#rules.get(functor) ?? (isAspAtom ? [] : undefined);
      predicate = rules ? this.#define(functor, rules) : this.#borrow(functor);
      this.#defined.set(functor, predicate);
    }
    return predicate;
  }

  /** The library's definition serves until a query changes the clauses, which start from none. */
  #borrow(functor: Functor): Predicate {
    const provided = this.systemPredicate(functor);
    if (!isOverridable(provided)) return provided;
    const own = new Predicate(provided.id, functor, "program", () => []);
    own.isDynamic = true;
    const entry = dynamicEntry(own, () => provided.entry);
    const borrowed = new Predicate(own.id, functor, provided.origin, () => provided.clauses, entry);
    borrowed.override = own;
    return borrowed;
  }

  /** A predicate that may change, or that has a table, is a wrapper around its plain clauses. */
  #define(functor: Functor, rules: readonly NormalRule[]): Predicate {
    const plain = new Predicate(this.#count++, functor, "program", () => {
      const clauses = this.#clauses(rules, false);
      return rules.some(isSingleSided) ? [...clauses, this.#unmatched(functor)] : clauses;
    });
    const wrapped = (entry: Code): Predicate =>
      new Predicate(plain.id, functor, "program", () => plain.clauses, entry);
    const isDynamic = this.#dynamic.has(functor);
    let predicate = isDynamic ? wrapped(dynamicEntry(plain, () => plain.entry)) : plain;
    const isTabledAsp =
      this.hasTables && this.dialect === "asp" && rules.some(({ body }) => body.length > 0);
    if (isTabledAsp || this.#tabled.has(functor)) {
      const tabling = { clauses: predicate.entry, modes: this.#tabled.get(functor) };
      predicate = wrapped(tabledEntry(plain, tabling));
      predicate.tabling = tabling;
    }
    predicate.isDynamic = isDynamic;
    return predicate;
  }

  /** The last clause of a predicate with single-sided rules, of which one must apply. */
  #unmatched({ name, arity }: Functor): Clause {
    const args = Array.from({ length: arity }, () => new Var(0));
    const head = this.functors.term(name, args);
    const body = this.functors.term("existence_error", ["matching_rule", head]);
    return new Clause(this, head, body, { isLibrary: true });
  }

  /** Defines a new predicate by one clause, and returns its head. */
  auxiliary(args: readonly Cell[], body: Cell, provenance: Provenance): Cell {
    const id = this.#count++;
    const functor = this.functors.get(`$goal${id}`, args.length);
    const head = this.functors.term(functor.name, args);
    const clause = new Clause(this, head, body, provenance);
    this.#defined.set(functor, new Predicate(id, functor, "program", () => [clause]));
    return head;
  }

  reflectionOf(predicate: Predicate): Predicate {
    if (predicate.reflection) return predicate.reflection;
    const functor = this.functors.get("$clause", predicate.functor.arity + 1);
    const asFact = ({ head, body }: Clause): Clause =>
      new Clause(this, sealed(functor, [...argumentsOf(head), body]), "true", {});
    predicate.reflection = new Predicate(this.#count++, functor, "library", () =>
      predicate.clauses.map(asFact),
    );
    return predicate.reflection;
  }

  /** As the library sees it. */
  systemPredicate(functor: Functor): Predicate {
    const predicate = this.#system.get(functor) ?? this.#provide(functor);
    this.#system.set(functor, predicate);
    return predicate;
  }

  /** The predicates that have a clause in the program, and perhaps those that are only declared. */
  defined(withEmpty: boolean): Functor[] {
    const defined = [...this.#rules].filter(([, rules]) => withEmpty || rules.length > 0);
    return defined.map(([functor]) => functor);
  }

  /** The predicates that a premise within the goals assumes. */
  assumedIn(goals: readonly Goal[]): Functor[] {
    if (this.dialect !== "prolog") return [];
    const functors: Functor[] = [];
    const pending = subterms(goals.map(goalAsTerm)).flatMap((term) =>
      term.kind === "function" && term.name === "=>" && term.args.length === 2
        ? [term.args[0]]
        : [],
    );
    for (let term = pending.pop(); term; term = pending.pop()) {
      if (term.kind !== "function") continue;
      const { name, args } = term;
      if (args.length === 2 && name === ",") pending.push(...args);
      else if (args.length === 2 && name === ":-") pending.push(args[0]);
      else functors.push(this.functors.get(name, args.length));
    }
    return functors;
  }

  /** The predicates whose clauses the goals change, as far as their text tells. */
  assertedIn(goals: readonly Term[]): Functor[] {
    return subterms(goals).flatMap((term) => {
      if (term.kind !== "function" || term.args.length !== 1) return [];
      if (!/^(assert[az]?|retractall)$/.test(term.name)) return [];
      const [clause] = term.args;
      const head = is(clause, ":-", 2) ? clause.args[0] : clause;
      return head.kind === "function" ? [this.functors.get(head.name, head.args.length)] : [];
    });
  }

  /** A program that asserts `option/2` means a predicate of its own, and not the library's. */
  #claimAsserted(): void {
    const bodies: Term[] = [];
    for (const rules of this.#rules.values()) {
      for (const { body } of rules) for (const goal of body) bodies.push(goalAsTerm(goal));
    }
    for (const functor of this.assertedIn([...bodies, ...this.directives])) {
      const isStandard = PROCEDURAL.has(functor.name) || IMPURE.has(functor.name);
      if (isStandard || this.#rules.has(functor)) continue;
      if (this.systemPredicate(functor).origin !== "library") continue;
      this.#rulesOf(functor);
      this.#dynamic.add(functor);
    }
  }

  describe(cell: Cell): string {
    const [text] = this.describeAll([cell]);
    return this.dialect !== "prolog" && text.startsWith(POSITIVE) ? text.slice(1) : text;
  }

  describeAll(cells: readonly Cell[]): string[] {
    const namer = new Namer(this.dialect);
    return cells.map((cell) => namer.brief(cell));
  }

  #add(statement: Statement): void {
    if (statement.kind !== "rule") throw unsupported(statement.kind, statement.place);
    for (const { place } of theoryAtomsOf(statement)) throw unsupported("theory atom", place);
    if (!isNormal(statement)) {
      const { head } = statement;
      const isConstraint = head.kind === "disjunction" && head.elements.length === 0;
      throw unsupported(isConstraint ? "constraint" : head.kind, statement.place);
    }
    const { head, body } = statement;
    const name = predicateName(head, this.dialect);
    if (RESERVED.has(`${name}/${head.args.length}`)) {
      const message = `${name}/${head.args.length} is built in, and cannot be redefined`;
      throw programError(
        "built-in",
        message,
        head.place,
        "a full stop above may stand where a comma should",
      );
    }
    this.#rulesOf(this.functors.get(name, head.args.length)).push(statement);
    this.isExtended ||= isExtended([head, ...body]);
    if (body.length === 0) return;
    for (const functor of this.assumedIn(body)) {
      if (this.#builtIn.has(`${functor.name}/${functor.arity}`)) continue;
      this.#rulesOf(functor);
    }
  }

  #rulesOf(functor: Functor, table: Map<Functor, NormalRule[]> = this.#rules): NormalRule[] {
    const rules = table.get(functor) ?? [];
    if (rules.length === 0) table.set(functor, rules);
    return rules;
  }

  #clauses(rules: readonly NormalRule[], isLibrary: boolean): Clause[] {
    return rules.map((rule) => {
      const fact = this.dialect === "prolog" && flatFact(this.functors, rule.head, rule.body);
      if (fact) return new Clause(this, fact, "true", rule);
      const { head, body, scope } = translate(
        this.functors,
        isLibrary ? "prolog" : this.dialect,
        rule.head,
        rule.body,
      );
      const places = body === "true" ? undefined : scope.places;
      return new Clause(
        this,
        head,
        body,
        isLibrary ? { isLibrary } : { place: rule.place, places },
      );
    });
  }

  #provide(functor: Functor): Predicate {
    const { name, arity } = functor;
    const indicator = `${name}/${arity}`;
    const unchecked = this.#natives.get(indicator);
    if (unchecked) {
      const native = withTypeErrors(indicator, unchecked);
      const predicate = new Predicate(
        this.#count++,
        functor,
        "native",
        () => [],
        entryOf(native, arity),
      );
      predicate.native = native;
      return predicate;
    }
    for (const section of sectionsDefining(name, this.#libraries)) {
      if (this.#sectionsRead.has(section)) continue;
      this.#sectionsRead.add(section);
      for (const rule of parse(section, { dialect: "prolog" }).statements.filter(isNormal)) {
        this.#rulesOf(
          this.functors.get(rule.head.name, rule.head.args.length),
          this.#libraryRules,
        ).push(rule);
      }
    }
    const rules = this.#libraryRules.get(functor);
    if (rules)
      return new Predicate(this.#count++, functor, "library", () => this.#clauses(rules, true));
    const empty = new Predicate(this.#count++, functor, "unknown", () => []);
    const entry = dynamicEntry(empty, (machine) => {
      if (machine.assumptions.concern(empty)) return empty.enter(machine);
      const place = machine.site?.place;
      if (IMPURE.has(name)) throw outOfReach(functor, place);
      const culprit = this.functors.term("/", [name, arity]);
      throw new Fault("existence_error", ["procedure", culprit], () =>
        this.missing(functor, place),
      );
    });
    const unknown = new Predicate(empty.id, functor, "unknown", () => [], entry);
    unknown.isDynamic = true;
    return unknown;
  }

  missing({ name, arity }: Functor, place: Place | undefined): Diagnostic {
    const indicator = `${name}/${arity}`;
    const known = [...this.#rules.keys()];
    const near = closest(
      name,
      known.map((each) => each.name),
    );
    const similar =
      known.find((each) => each.name === name) ?? known.find((each) => each.name === near);
    const hint = similar
      ? `did you mean ${similar.name}/${similar.arity}?`
      : `if it is meant to have no clauses, declare ':- dynamic ${indicator}.'`;
    const message = `unknown predicate ${indicator}`;
    return { severity: "error", code: "unknown-predicate", message, place, hint };
  }
}

function outOfReach({ name, arity }: Functor, place: Place | undefined): Error {
  const message = `${name}/${arity} has side effects that are out of reach, so it cannot be run`;
  const hint =
    "a program can write and change its clauses, but reaches no input, file, shell or network";
  return programError("impure-predicate", message, place, hint);
}

function noTabling(place: Place | undefined): Diagnostic {
  const message = "this procedure keeps no tables, so it may repeat answers or loop";
  return { severity: "warning", code: "no-tabling", message, place, hint: "slg keeps them" };
}

function missingLibrary(name: string, place: Place | undefined): Diagnostic {
  const message = `library(${name}) is not provided`;
  const hint = "a call of one of its predicates is an error";
  return { severity: "warning", code: "unsupported-library", message, place, hint };
}

function isSingleSided({ body }: Rule): boolean {
  return body.length > 0 && body[0].kind === "atom" && body[0].name === MATCHES;
}

function isNormal(statement: Statement): statement is NormalRule {
  return statement.kind === "rule" && statement.head.kind === "atom";
}

/** Whether a literal is classically negated. Throws at a goal that is no literal. */
export function isExtended(goals: readonly Goal[]): boolean {
  let found = false;
  for (let goal of goals) {
    while (goal.kind === "not") goal = goal.goal;
    if (goal.kind === "atom") found ||= goal.negated;
    else if (goal.kind !== "comparison" && goal.kind !== "boolean")
      throw unsupported(goal.kind, goal.place);
  }
  return found;
}
