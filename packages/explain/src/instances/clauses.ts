/** The rules by the atoms that they can derive. A rule is taken apart only when it is needed. */

import { append } from "@nonmono/base/internal";
import type { Meter, Run, Task } from "@nonmono/core";
import { intern, NO_TERM, type TermId } from "@nonmono/fixpoint/internal";
import { DOMAIN } from "@nonmono/rules/internal";
import { type Atom, build, type Program, type Statement, type Term } from "@nonmono/syntax";
import {
  atomAsTerm,
  definedAtoms,
  type FactTable,
  literalsOf,
  packedOf,
  predicateOf,
  signatureText,
} from "@nonmono/syntax/internal";
import { isAuxiliary, restoring } from "../statements.js";
import { Dependencies } from "./dependencies.js";
import { FactIndex } from "./fact-index.js";
import { closed } from "./groupings.js";
import { type Body, HEAD, type Premise, Premises } from "./premises.js";
import { Table } from "./table.js";
import type { Terms } from "./terms.js";

/** A rule as seen from one atom of its head. */
export interface Clause {
  readonly kind: "normal" | "choice" | "disjunctive" | "external";
  /** Each `_` has a name of its own here. */
  readonly statement: Statement;
  readonly global: readonly string[];
  readonly head: Term;
  readonly body: Body;
  readonly definitions: ReadonlyMap<string, Term>;
  /** Its predicate is on a cycle through negation, an aggregate or a disjunction. */
  readonly isTangled: boolean;
}

/** The `position`-th atom that a statement defines. */
interface Entry {
  readonly statement: Statement;
  readonly atom: Atom;
  readonly position: number;
  readonly order: number;
  clause?: Clause;
}

export class Clauses {
  readonly statements: readonly Statement[];
  readonly dependencies: Dependencies = new Dependencies();
  readonly #terms: Terms;
  readonly #meter: Meter;
  readonly #hasDomain: boolean;
  readonly #isStored: ((atom: Atom) => boolean) | undefined;
  readonly #byGroundHead = new Map<TermId, Entry[]>();
  readonly #groundHeads = new Map<string, Table>();
  readonly #general = new Map<string, Entry[]>();
  readonly #tables = new Map<string, FactTable[]>();
  readonly #facts = new Map<string, FactIndex>();
  readonly #restore: (statement: Statement) => Statement;
  readonly #lowered: readonly Statement[];

  /** `isStored` knows the facts that the program does not have itself. */
  constructor(
    program: Program,
    terms: Terms,
    { meter, options }: Run,
    isStored?: (atom: Atom) => boolean,
  ) {
    this.#isStored = isStored;
    const { statements, tables } = packedOf(program);
    this.#restore = restoring(program);
    this.#lowered = statements.filter((each) => !isAuxiliary(each));
    this.statements = this.#lowered.map(this.#restore);
    this.#terms = terms;
    this.#meter = meter;
    this.#hasDomain = options.herbrand ?? false;
    for (const table of tables) append(this.#tables, signatureText(table.signature), table);
  }

  *index(): Task<void> {
    let order = 0;
    for (const statement of this.#lowered) {
      for (const [position, atom] of definedAtoms(statement).entries()) {
        this.#enter({ statement, atom, position, order: order++ });
        if (this.#meter.tick(16)) yield;
      }
    }
    yield* this.dependencies.analyse(this.statements, this.#meter);
  }

  /** The clauses whose head may match, in the order of the text. Plain facts are not among them. */
  matching(predicate: string, atom: TermId): Clause[] {
    const heads = this.#terms.isPattern(atom)
      ? (this.#groundHeads.get(predicate)?.matching(atom) ?? [])
      : [atom];
    return heads
      .flatMap((head) => this.#byGroundHead.get(head) ?? [])
      .concat(this.#general.get(predicate) ?? [])
      .sort((a, b) => a.order - b.order)
      .map((entry) => {
        entry.clause ??= this.clauseOf(entry.statement, entry.atom, entry.position);
        return entry.clause;
      });
  }

  factFor(predicate: string, atom: TermId): Statement | undefined {
    const tables = this.#tables.get(predicate);
    if (!tables) {
      const fact = this.#terms.atom(atom);
      return this.#isStored?.(fact) ? build.rule(fact) : undefined;
    }
    const facts =
      this.#facts.get(predicate) ?? new FactIndex(tables, this.#terms.store, this.#meter);
    this.#facts.set(predicate, facts);
    return facts.find(atom);
  }

  /** A constraint has no atom to be seen from, and takes one that occurs nowhere. */
  clauseOf(original: Statement, atom: Atom = build.atom("#false"), position: number = 0): Clause {
    const { statement: lowered, global } = closed(original);
    const statement = this.#restore(this.#hasDomain ? lowered : withoutDomain(lowered));
    const premises = new Premises(atom, this.dependencies);
    // The body of an external only says which atoms there are.
    const body: Premise[] = statement.kind === "rule" ? premises.body(statement.body, global) : [];
    const head = atomAsTerm(premises.plain(definedAtoms(statement)[position] ?? atom, body));
    // Closing appends the ranges that comparisons imply, which the user did not write.
    const written =
      statement.kind === "rule" && original.kind === "rule"
        ? { ...statement, body: statement.body.slice(0, original.body.length) }
        : statement;
    const common = {
      statement: written,
      global: [...global],
      head,
      body,
      definitions: premises.definitions,
      isTangled: this.dependencies.isTangled(atom),
    };
    if (statement.kind !== "rule") return { ...common, kind: "external" };
    if (statement.head.kind === "atom") return { ...common, kind: "normal" };

    const owners = statement.head.elements.flatMap((element) =>
      ("kind" in element ? literalsOf(element) : [element.literal]).flatMap(({ kind }) =>
        kind === "atom" ? [element] : [],
      ),
    );
    const own = owners.at(position);
    body.push(...premises.body(own?.condition ?? [], global));
    if (statement.head.kind !== "disjunction") return { ...common, kind: "choice" };

    const rivals = statement.head.elements.filter(
      (each) => each !== own || each.condition.length > 0,
    );
    body.push(premises.implicit(build.variable(HEAD), "=", head));
    body.push(...rivals.flatMap((each) => premises.rival(each, global)));
    return { ...common, kind: "disjunctive" };
  }

  #enter(entry: Entry): void {
    const predicate = predicateOf(entry.atom);
    const head = intern(this.#terms.store, atomAsTerm(entry.atom));
    if (head === NO_TERM) {
      append(this.#general, predicate, entry);
      return;
    }
    const table = this.#groundHeads.get(predicate) ?? new Table(this.#terms, this.#meter);
    this.#groundHeads.set(predicate, table);
    if (!this.#byGroundHead.has(head)) table.add(head);
    append(this.#byGroundHead, head, entry);
  }
}

/** Without `herbrand`, a variable that the body leaves unbound gets its value from the call. */
function withoutDomain(statement: Statement): Statement {
  if (statement.kind !== "rule") return statement;
  const body = statement.body.filter((goal) => goal.kind !== "atom" || goal.name !== DOMAIN);
  return { ...statement, body };
}
