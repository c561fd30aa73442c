/** The staged predicates of one compiled transaction, and which stage of each is the current one. */
import {
  type Atom,
  build,
  type Goal,
  type Program,
  type Rule,
  type Term,
  type Update,
} from "@nonmono/syntax";
import {
  definedAtoms,
  factAt,
  packedOf,
  predicateOf,
  readAtoms,
  rewriteRule,
  signatureText,
} from "@nonmono/syntax/internal";
import type { FreshNames } from "@nonmono/transform/internal";

/** An update with the query that gives it its tuples. */
export interface Driven {
  readonly update: Update;
  readonly query: readonly Goal[];
}

export class Stages {
  readonly rules: Rule[] = [];
  readonly #program: Program;
  readonly #names: FreshNames;
  readonly #given = new Map<string, string>();
  /** For each updated predicate, an atom of distinct variables and the latest stage. */
  readonly #updated = new Map<string, { readonly general: Atom; readonly stage: number }>();
  /** A view's stage is the number of times that anything has been updated. */
  #time = 0;
  #stagedViews = new Set<string>();

  /** The program has no transaction. */
  constructor(program: Program, names: FreshNames) {
    this.#program = program;
    this.#names = names;
  }

  /** An atom of distinct variables for each updated predicate. */
  get updated(): Atom[] {
    return [...this.#updated.values()].map(({ general }) => general);
  }

  /** Definitions 4.1 and 4.2: the updates, all at once, as the next two stages of their predicates. */
  advance(updates: readonly Driven[]): void {
    for (const key of new Set(updates.map(({ update }) => predicateOf(update.atom)))) {
      const own = updates.filter(({ update }) => predicateOf(update.atom) === key);
      const { atom } = own[0].update;
      const general = {
        ...atom,
        args: atom.args.map((_, column) => build.variable(`X${column + 1}`)),
      };
      const first = (this.#updated.get(key)?.stage ?? -1) + 1;
      const [before, after] = [first, first + 1].map((stage) => this.#at("stage", stage, general));
      const deletes = own.some(({ update }) => update.change === "delete");

      this.rules.push({ ...build.rule(before, this.now([general])), place: atom.place });
      for (const { update, query } of own) {
        const head = this.#at(update.change === "insert" ? "stage" : "del", first + 1, update.atom);
        this.rules.push({ ...build.rule(head, query), place: update.place });
      }
      this.rules.push(
        build.rule(
          after,
          deletes ? [before, build.not(this.#at("del", first + 1, general))] : [before],
        ),
      );
      this.#updated.set(key, { general, stage: first + 1 });
    }
    this.#time++;
    this.#stagedViews = new Set();
  }

  /** The paper's `q'`: the goals as they read the current state. A view that has changed is copied. */
  now(goals: readonly Goal[]): readonly Goal[] {
    const changed = this.#changed();
    const views: string[] = [];
    const current = (atom: Atom): Atom => {
      const key = predicateOf(atom);
      if (!changed.has(key)) return atom;
      const stage = this.#updated.get(key)?.stage;
      if (stage === undefined && !this.#stagedViews.has(key)) views.push(key);
      if (stage === undefined) this.#stagedViews.add(key);
      return this.#at("stage", stage ?? this.#time, atom);
    };
    const { body } = rewriteRule(build.constraint(goals), { atom: current });
    for (const view of views) {
      for (const rule of this.#clausesOf(view))
        this.rules.push(rewriteRule(rule, { atom: current }));
    }
    return body;
  }

  /** A name of the compiled program, as in `emp_stage`. */
  name(role: string, atom: Atom): string {
    const key = `${role} ${predicateOf(atom)}`;
    const name = this.#given.get(key) ?? this.#names.take(`${atom.name}_${role}`);
    this.#given.set(key, name);
    return name;
  }

  #at(role: string, stage: number, atom: Atom): Atom {
    let term: Term = build.func("nil");
    for (let step = 0; step < stage; step++) term = build.func("s", [term]);
    return { ...atom, name: this.name(role, atom), args: [term, ...atom.args] };
  }

  /** The updated predicates, and the views that depend on one. */
  #changed(): Set<string> {
    const changed = new Set(this.#updated.keys());
    const { statements } = packedOf(this.#program);
    for (const key of changed) {
      const readers = statements.filter((each) =>
        readAtoms(each).some(({ atom }) => predicateOf(atom) === key),
      );
      for (const head of readers.flatMap(definedAtoms)) changed.add(predicateOf(head));
    }
    return changed;
  }

  #clausesOf(key: string): Rule[] {
    const { statements, tables } = packedOf(this.#program);
    const facts = tables
      .filter(({ signature }) => signatureText(signature) === key)
      .flatMap((table) => Array.from({ length: table.count }, (_, row) => factAt(table, row)));
    const rules = statements.filter((each) => each.kind === "rule");
    return [
      ...facts,
      ...rules.filter((rule) => definedAtoms(rule).some((head) => predicateOf(head) === key)),
    ];
  }
}
