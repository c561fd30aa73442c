/**
 * One program whose stable models are those of all the subprograms of another.
 *
 *     p(X) :- q(X).     as a whole:     p(X) :- q(X), kept(7).           { kept(7) }.
 *                       by instances:   p(X) :- q(X), not off(7,(X)).    { off(7,(X)) } :- q(X).
 *
 * For the well-founded semantics each atom is doubled into a sure and a possible one, and `not` reads
 * the other of the two. The well-founded model is then a stable model, and the one with the fewest
 * true bodies, so it violates a constraint exactly if all do.
 */

import { closeStatement, DOMAIN } from "@nonmono/rules/internal";
import {
  type Atom,
  build,
  type Goal,
  type Program,
  type Rule,
  type Signature,
  type Statement,
  type Term,
} from "@nonmono/syntax";
import {
  definedAtoms,
  type FactTable,
  fromPacked,
  rewriteGoal,
  rewriteStatement,
  signatureOf,
  signatureText,
} from "@nonmono/syntax/internal";
import type { Clash } from "../explanation.js";
import { type Role, roleOf, type Units } from "./units.js";

// Every name of the user's gets a prefix, so these cannot meet one.
export const KEPT = "kept";
export const OFF = "off";

type Version = "sure" | "possible";

export interface Plan {
  readonly among: Clash["among"];
  readonly isThreeValued: boolean;
  /** Statements that stay in any case. */
  readonly given: readonly Statement[];
  /** The units whose instances are to be told apart. */
  readonly focus?: ReadonlySet<number>;
}

/** A statement whose instances can be switched off. That of a pair `p` and `-p` has no unit. */
export interface Switched {
  readonly unit: number | undefined;
  readonly statement: Statement;
  readonly variables: readonly string[];
}

export class Relaxation {
  /** By the first argument of `off`. */
  readonly switched: Switched[] = [];
  readonly #statements: Statement[] = [];
  readonly #tables: FactTable[] = [];
  readonly #plan: Plan;
  readonly #versions: readonly Version[];

  constructor(units: Units, plan: Plan) {
    this.#plan = plan;
    this.#versions = plan.isThreeValued ? ["sure", "possible"] : ["sure"];
    const all: Term = {
      kind: "interval",
      args: [build.integer(0), build.integer(units.count - 1)],
    };
    this.#statements.push(choice(build.atom(KEPT, [all]), []));

    for (const statement of [...units.background, ...plan.given]) this.#add(statement);
    for (const [unit, statements] of units.written.entries()) {
      for (const statement of statements) {
        for (const free of withoutBounds(statement)) this.#add(free);
        if (plan.focus?.has(unit)) this.#addInstances(statement, unit);
        else
          this.#add(statement, this.#isOpen(roleOf(statement)) ? [kept(build.integer(unit))] : []);
      }
    }
    for (const { table, first } of units.tables) this.#addFacts(table, first);
    for (const constraint of consistency(units)) {
      if (plan.focus) this.#addInstances(constraint, undefined);
      else this.#add(constraint);
    }
  }

  get program(): Program {
    return fromPacked({ statements: this.#statements, tables: this.#tables }, "asp");
  }

  #isOpen(role: Role): boolean {
    const { among } = this.#plan;
    return (
      among === "statements" || role === "constraint" || (among === "rules" && role === "rule")
    );
  }

  #add(statement: Statement, guards: readonly Goal[] = []): void {
    if (statement.kind === "theory") this.#statements.push(statement);
    if (!("body" in statement)) return;
    for (const version of roleOf(statement) === "constraint" && statement.kind !== "external"
      ? this.#versions.slice(0, 1)
      : this.#versions) {
      const outside = rewriteStatement(
        { ...statement, body: [] },
        { atom: (atom) => renamed(atom, version) },
      );
      if ("body" in outside)
        this.#statements.push({
          ...outside,
          body: [...this.#body(statement.body, version), ...guards],
        });
    }
  }

  #addInstances(original: Statement, unit: number | undefined): void {
    const { statement, global } = closeStatement(original);
    if (!("body" in statement) || (global.size === 0 && unit !== undefined)) {
      this.#add(statement);
      return;
    }

    const variables = [...global];
    const number = this.switched.push({ unit, statement, variables }) - 1;
    const off = build.atom(OFF, [
      build.integer(number),
      build.func("values", variables.map(build.variable)),
    ]);
    this.#statements.push(
      choice(off, this.#body(statement.body, this.#versions[this.#versions.length - 1])),
    );
    this.#add(statement, [build.not(off)]);
  }

  /** The facts stay in a table, which gains a column for their numbers. */
  #addFacts(table: FactTable, first: number): void {
    const { signature, count, cells } = table;
    const { arity } = signature;
    if (!this.#isOpen("fact")) {
      for (const version of this.#versions)
        this.#tables.push({ signature: renamed(signature, version), count, cells });
      return;
    }

    const name = `facts ${first}`;
    const numbered = Array.from({ length: count }, (_, row) => [
      ...cells.slice(row * arity, (row + 1) * arity),
      first + row,
    ]);
    this.#tables.push({
      signature: { name, arity: arity + 1, negated: false },
      count,
      cells: numbered.flat(),
    });

    const head = generalAtom(signature);
    const unit = build.variable("Unit");
    this.#add(build.rule(head), [build.atom(name, [...head.args, unit]), kept(unit)]);
  }

  /** An aggregate is stratified where there are three values, so either version will do for it. */
  #body(body: readonly Goal[], version: Version): Goal[] {
    const other = this.#versions.find((each) => each !== version) ?? version;
    return body.map((goal) => {
      const read = goal.kind === "not" ? other : version;
      return rewriteGoal(goal, { atom: (atom) => renamed(atom, read) });
    });
  }
}

/**
 * A choice only adds models, so what counts against one is its bounds. Were the whole rule dropped,
 * `{ a; b } = 1.` would have no part in its clash with `:- not a.` and `:- not b.`
 */
function withoutBounds(statement: Statement): Rule[] {
  if (statement.kind !== "rule" || !("guards" in statement.head)) return [];
  return statement.head.guards.length > 0
    ? [{ ...statement, head: { ...statement.head, guards: [] } }]
    : [];
}

/** `-p` becomes a predicate like any other. */
function renamed<Named extends Atom | Signature>(named: Named, version: Version): Named {
  if (named.name === DOMAIN) return named;
  return { ...named, name: `${version} ${named.negated ? "-" : "+"}${named.name}`, negated: false };
}

function kept(unit: Term): Atom {
  return build.atom(KEPT, [unit]);
}

function choice(atom: Atom, body: readonly Goal[]): Rule {
  return build.rule({ kind: "choice", elements: [build.conditional(atom)], guards: [] }, body);
}

function generalAtom({ name, arity, negated }: Signature): Atom {
  return build.atom(
    name,
    Array.from({ length: arity }, (_, column) => build.variable(`X${column}`)),
    negated,
  );
}

/** `:- p(X), -p(X).` for each negated predicate. */
function consistency({ written, background, tables }: Units): Rule[] {
  const signatures = [...written.flat(), ...background]
    .flatMap(definedAtoms)
    .map(signatureOf)
    .concat(tables.map(({ table }) => table.signature));
  const negative = new Map(
    signatures
      .filter(({ negated }) => negated)
      .map((each) => [signatureText(each), generalAtom(each)]),
  );
  return [...negative.values()].map((atom) =>
    build.constraint([{ ...atom, negated: false }, atom]),
  );
}
