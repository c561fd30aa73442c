/** Where a program names each predicate. */
import type { Atom, Place, Program, Signature, Statement, Term } from "@nonmono/syntax";
import {
  definedAtoms,
  goalAsTerm,
  is,
  packedOf,
  placeOfFact,
  rewriteStatement,
  subterms,
} from "@nonmono/syntax/internal";
import { callsIn } from "./prolog-calls.js";

export interface Mention {
  /** That of the name alone. Undefined where the text does not spell it there, as for an operator. */
  readonly place: Place | undefined;
  readonly role: "declaration" | "definition" | "use";
  readonly statement: Place | undefined;
  readonly args?: readonly Term[];
}

/** `p` and `-p` are one here, since they are renamed together. */
export interface Predicate extends Pick<Signature, "name" | "arity"> {
  readonly key: string;
  /** In the order of the text. */
  readonly mentions: Mention[];
}

const known = new WeakMap<Program, ReadonlyMap<string, Predicate>>();

export function predicatesOf(program: Program): ReadonlyMap<string, Predicate> {
  const predicates = known.get(program) ?? new Collector(program).predicates;
  known.set(program, predicates);
  return predicates;
}

class Collector {
  readonly predicates: Map<string, Predicate> = new Map();
  /** The statements of a pool share their places. */
  readonly #seen = new Map<string, Set<number>>();

  constructor(program: Program) {
    const { statements, tables } = packedOf(program);
    for (const table of tables) {
      for (let row = 0; row < table.count; row++) {
        const place = placeOfFact(table, row);
        this.#add(table.signature, place, "definition", place);
      }
    }
    for (const statement of statements) {
      if ("signature" in statement && statement.signature) {
        const role = "columns" in statement ? "declaration" : "use";
        this.#add(statement.signature, statement.place, role, statement.place);
      } else if (program.dialect === "prolog") this.#addClause(statement);
      else this.#addAtoms(statement);
    }
    for (const statement of statements) {
      if (statement.kind === "directive")
        this.#addDirective(statement.term, statement.place, program);
    }
    for (const { mentions } of this.predicates.values()) {
      mentions.sort((a, b) => (a.statement?.start ?? 0) - (b.statement?.start ?? 0));
    }
  }

  #addAtoms(statement: Statement): void {
    const heads = new Set(definedAtoms(statement));
    const note = (atom: Atom): Atom => {
      this.#addCall(atom, heads.has(atom) ? "definition" : "use", statement.place);
      return atom;
    };
    rewriteStatement(statement, { atom: note });
  }

  #addClause(statement: Statement): void {
    if (statement.kind !== "rule" || statement.head.kind !== "atom") return;
    this.#addCall(statement.head, "definition", statement.place);
    this.#addGoals(statement.body.map(goalAsTerm), statement.place);
  }

  #addGoals(goals: readonly Term[], statement: Place | undefined): void {
    for (const { term, arity } of callsIn(goals))
      this.#add({ name: term.name, arity }, term.place, "use", statement);
  }

  /** Only what the program has elsewhere counts, as the rest may be columns or options. */
  #addDirective(root: Term, statement: Place | undefined, { dialect }: Program): void {
    if (dialect === "prolog") this.#addGoals([root], statement);
    for (const term of subterms([root])) {
      if (term.kind !== "function") continue;
      const [name, count] = term.args;
      if (
        (is(term, "/", 2) || is(term, "//", 2)) &&
        name.kind === "function" &&
        count.kind === "integer"
      ) {
        const arity = Number(count.value) + (term.name === "//" ? 2 : 0);
        this.#add({ name: name.name, arity }, name.place, "use", statement);
      } else if (
        term !== root &&
        this.predicates.has(`${term.name}/${term.args.length}`) &&
        term.args.length > 0
      ) {
        this.#addCall(term, "use", statement);
      } else if (dialect === "datalog" && /^(type|pk|ck|fk|fd|nn)$/.test(term.name)) {
        // DES names a table without its arity.
        for (const table of [term.args[0], term.args[2]]) {
          if (table?.kind !== "function" || table.args.length > 0) continue;
          const predicate = [...this.predicates.values()].find((each) => each.name === table.name);
          if (predicate) this.#add(predicate, table.place, "use", statement);
        }
      }
    }
  }

  #addCall(
    { name, args, place }: Pick<Atom, "name" | "args" | "place">,
    role: Mention["role"],
    statement: Place | undefined,
  ): void {
    this.#add({ name, arity: args.length }, place, role, statement, args);
  }

  #add(
    { name, arity }: Pick<Signature, "name" | "arity">,
    around: Place | undefined,
    role: Mention["role"],
    statement: Place | undefined,
    args?: readonly Term[],
  ): void {
    const key = `${name}/${arity}`;
    const place = around && nameIn(around, name);
    if (place) {
      const scope = `${key} ${place.source.file}`;
      const starts = this.#seen.get(scope) ?? new Set();
      if (starts.has(place.start)) return;
      this.#seen.set(scope, starts.add(place.start));
    }
    const predicate = this.predicates.get(key) ?? { key, name, arity, mentions: [] };
    predicate.mentions.push({ place, role, statement, args });
    this.predicates.set(key, predicate);
  }
}

/** Before the name there may be a keyword, a sign or a bracket. */
const NAME =
  /(?:%!\s*(?:input|output)\s|#[a-z]+)?[\s(+-]*('[^'\\\n]*'|[\p{L}_][\p{L}\p{M}\p{N}_']*)/uy;

function nameIn({ source, start }: Place, name: string): Place | undefined {
  NAME.lastIndex = start;
  const spelling = NAME.exec(source.text)?.[1];
  if (spelling === undefined || (spelling.normalize() !== name && spelling !== `'${name}'`))
    return undefined;
  return { source, start: NAME.lastIndex - spelling.length, end: NAME.lastIndex };
}
