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
  type Program,
  parse,
  type Rule,
  type Statement,
} from "@nonmono/syntax";
import {
  declarationsOf,
  goalAsTerm,
  IMPURE,
  isBase,
  programError,
  subterms,
  theoryAtomsOf,
} from "@nonmono/syntax/internal";
import { ARITHMETIC } from "../builtins/arithmetic.js";
import { ASP } from "../builtins/asp.js";
import { CONTROL } from "../builtins/control.js";
import { INSPECTION } from "../builtins/inspection.js";
import { sectionDefining } from "../builtins/library.js";
import type { Native } from "../builtins/native.js";
import { TEXT } from "../builtins/text.js";
import { RETURN } from "../machine/interpreter.js";
import type { Code, Machine } from "../machine/machine.js";
import { Predicate } from "../machine/predicate.js";
import { type Cell, deref, type Functor, Functors } from "../terms/cells.js";
import { Namer } from "../terms/convert.js";
import { Clause } from "./clause.js";
import { POSITIVE, predicateName, translate, unsupported } from "./translate.js";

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
  readonly functors: Functors = new Functors();
  readonly dialect: Dialect;
  readonly warnings: Diagnostic[] = [];
  /** Whether classical negation occurs. */
  isExtended: boolean = false;
  readonly #rules = new Map<Functor, NormalRule[]>();
  readonly #defined = new Map<Functor, Predicate>();
  readonly #system = new Map<Functor, Predicate>();
  readonly #libraryRules = new Map<Functor, NormalRule[]>();
  #count = 0;
  readonly #sectionsRead = new Set<string>();
  readonly #natives = new Map(
    Object.entries({ ...CONTROL, ...ARITHMETIC, ...INSPECTION, ...TEXT, ...ASP }),
  );

  constructor(program: Program) {
    this.dialect = program.dialect;
    let isActive = true;
    for (const statement of program.statements) {
      if (statement.kind === "part") isActive = isBase(statement);
      else if (isActive && !IGNORED.has(statement.kind)) this.#add(statement);
    }
    if (program.dialect !== "prolog") return;
    const { declared, tables, skipped } = declarationsOf(program);
    for (const { name, arity } of declared) this.#rulesOf(this.functors.get(name, arity));
    for (const { place } of tables.slice(0, 1)) {
      const hint = "the well-founded semantics runs a tabled program that is range-restricted";
      this.warnings.push({
        severity: "warning",
        code: "no-tabling",
        message: "resolution keeps no tables, so it may repeat answers or loop",
        place,
        hint,
      });
    }
    for (const { place } of skipped) {
      const hint = "ask a goal as a query, and name each file to be read";
      this.warnings.push({
        severity: "warning",
        code: "skipped-directive",
        message: "this directive is not run",
        place,
        hint,
      });
    }
  }

  /** As the program sees it. */
  predicate(functor: Functor): Predicate {
    let predicate = this.#defined.get(functor);
    if (!predicate) {
      const isAspAtom = this.dialect !== "prolog" && /^[-+]/.test(functor.name);
      const rules = this.#rules.get(functor) ?? (isAspAtom ? [] : undefined);
      predicate = rules
        ? new Predicate(this.#count++, functor, "program", () => this.#clauses(rules, false))
        : this.systemPredicate(functor);
      this.#defined.set(functor, predicate);
    }
    return predicate;
  }

  /** As the library sees it. */
  systemPredicate(functor: Functor): Predicate {
    const predicate = this.#system.get(functor) ?? this.#provide(functor);
    this.#system.set(functor, predicate);
    return predicate;
  }

  /** `Name/Arity` for each predicate that has a clause. */
  indicators(): Cell[] {
    const defined = [...this.#rules].filter(([, rules]) => rules.length > 0);
    return defined.map(([{ name, arity }]) => this.functors.term("/", [name, arity]));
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
      if (!this.#natives.has(`${functor.name}/${functor.arity}`)) this.#rulesOf(functor);
    }
  }

  #rulesOf(functor: Functor, table: Map<Functor, NormalRule[]> = this.#rules): NormalRule[] {
    const rules = table.get(functor) ?? [];
    if (rules.length === 0) table.set(functor, rules);
    return rules;
  }

  #clauses(rules: readonly NormalRule[], isLibrary: boolean): Clause[] {
    return rules.map((rule) => {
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
    const native = this.#natives.get(`${name}/${arity}`);
    if (native) {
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
    const section = sectionDefining(name);
    if (section && !this.#sectionsRead.has(section)) {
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
    const unknown: Predicate = new Predicate(
      this.#count++,
      functor,
      "unknown",
      () => [],
      (machine) => {
        if (machine.assumptions.concern(unknown)) return unknown.enter(machine);
        throw this.#missing(functor, machine);
      },
    );
    return unknown;
  }

  #missing({ name, arity }: Functor, { site }: Machine): Error {
    const indicator = `${name}/${arity}`;
    if (IMPURE.has(name)) {
      const hint = /^(assert|retract)/.test(name)
        ? "to assume a clause while a goal runs, write (Clause => Goal)"
        : "return results through the variables of the query";
      return programError(
        "impure-predicate",
        `${indicator} has side effects, so it cannot be run`,
        site?.place,
        hint,
      );
    }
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
    return programError("unknown-predicate", `unknown predicate ${indicator}`, site?.place, hint);
  }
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

function entryOf(native: Native, arity: number): Code {
  return (machine) => {
    const args: Cell[] = [];
    for (let index = 0; index < arity; index++) args.push(deref(machine.args[index]));
    if (native.kind === "control" || native.kind === "waiting") return native.run(machine, ...args);
    return native.run(machine, ...args) ? RETURN : undefined;
  };
}
