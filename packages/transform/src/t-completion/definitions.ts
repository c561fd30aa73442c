/** The predicates that the strategy introduces, each with the clause that it was defined by. */
import type { Meter } from "@nonmono/core";
import { type Atom, build, type Term } from "@nonmono/syntax";
import { argumentsOf, foldTerm, predicateOf } from "@nonmono/syntax/internal";
import { variablesOf } from "@nonmono/unify";
import { FreshNames } from "../names.js";
import {
  type Body,
  type Clause,
  freeVariables,
  keyOf,
  localVariables,
  termsOfBody,
  variablesOfClause,
} from "./clause.js";
import { definitionFor, foldings } from "./folding.js";
import { compatible, type FramedProgram } from "./frame.js";

export class Definitions {
  readonly #meter: Meter;
  /** By the shape of their bodies. */
  readonly #known = new Map<string, Clause[]>();
  /** The names of the user's predicates, of any arity, and of those introduced. */
  readonly #taken: Set<string>;
  readonly #counts = new Map<string, number>();
  /** The name of the user's predicate for which each was introduced. */
  readonly #stems = new Map<string, string>();
  /** The ground compound terms that the user's rules have. */
  readonly #written = new Set<string>();

  constructor(program: FramedProgram, meter: Meter) {
    this.#meter = meter;
    const predicates = [...program.predicates.values()];
    this.#taken = new Set(predicates.map(({ signature }) => signature.name));
    for (const term of predicates.flatMap(({ clauses }) => clauses).flatMap(termsOfBody)) {
      for (const each of smallValuesIn(term)) this.#written.add(keyOf(each));
    }
  }

  /** The atom that an earlier definition offers for the whole subgoal, if one does. */
  recall(
    clause: Clause,
    subgoal: Body,
    program: FramedProgram,
    isUsable: (predicate: string) => boolean,
  ): Atom | undefined {
    const wanted = compatible(definitionFor(clause, subgoal, ""), program);
    const locals = localVariables(wanted);
    for (const known of this.#known.get(shapeOf(subgoal, program)) ?? []) {
      if (!isUsable(predicateOf(known.head))) continue;
      // The two have as many goals, so a folding covers the subgoal.
      for (const { atom } of foldings(wanted, compatible(known, program), this.#meter)) {
        if (!variablesOf(atom.args).some((name) => locals.has(name))) return atom;
      }
    }
    return undefined;
  }

  /** A new definition for a subgoal with local variables, and the atom that it offers for it. */
  introduce(clause: Clause, subgoal: Body, program: FramedProgram): [Clause, Atom] {
    const name = this.nameFor(clause.head);
    const [definition, atom] = this.#generalised(definitionFor(clause, subgoal, name));
    const shape = shapeOf(subgoal, program);
    this.#known.set(shape, [...(this.#known.get(shape) ?? []), definition]);
    return [definition, atom];
  }

  /** `p_1`, `p_2`, … for those that come from the definition of `p`. */
  nameFor(head: Atom): string {
    const stem = this.#stems.get(head.name) ?? head.name;
    let count = this.#counts.get(stem) ?? 0;
    do count++;
    while (this.#taken.has(`${stem}_${count}`));
    const name = `${stem}_${count}`;
    this.#counts.set(stem, count);
    this.#stems.set(name, stem);
    this.#taken.add(name);
    return name;
  }

  /**
   * Makes a parameter of each compound argument without a local variable. Otherwise an accumulator
   * would ask for a new definition at each of its sizes. A value from the user's text may stay.
   */
  #generalised(definition: Clause): [Clause, Atom] {
    const locals = localVariables(definition);
    const fresh = new FreshNames(variablesOfClause(definition));
    const parameters = new Map<string, { variable: string; value: Term }>();
    const general = (value: Term): Term => {
      if (argumentsOf(value).length === 0) return value;
      if (variablesOf([value]).some((name) => locals.has(name))) return value;
      const key = keyOf(value);
      this.#meter.tick(key.length);
      if (this.#written.has(key)) return value;
      const variable = parameters.get(key)?.variable ?? fresh.take("P");
      parameters.set(key, { variable, value });
      return build.variable(variable);
    };
    const literals = definition.literals.map(({ atom, positive }) => {
      return { atom: { ...atom, args: atom.args.map(general) }, positive };
    });

    const used = new Set(freeVariables(termsOfBody({ ...definition, literals })));
    const kept = definition.head.args.filter((each) => used.has(keyOf(each)));
    const added = [...parameters.values()];
    const withArguments = (more: readonly Term[]): Atom => ({
      ...definition.head,
      args: [...kept, ...more],
    });
    const head = withArguments(added.map(({ variable }) => build.variable(variable)));
    return [{ ...definition, head, literals }, withArguments(added.map(({ value }) => value))];
  }
}

const MOST_NODES = 64;

/** The ground compound subterms, but for large ones, whose keys would cost the square of their size. */
function smallValuesIn(root: Term): Term[] {
  const values: Term[] = [];
  foldTerm<number>(root, (term, sizes) => {
    const size = term.kind === "variable" ? Infinity : sizes.reduce((sum, each) => sum + each, 1);
    if (size > 1 && size <= MOST_NODES) values.push(term);
    return size;
  });
  return values;
}

/** The same for all variants of a body, and before and after `not p` has become the dual of `p`. */
function shapeOf({ constraints, literals }: Body, { predicates }: FramedProgram): string {
  const signed = literals.map(({ atom, positive }) => {
    const { dual, isImplicit = false } = predicates.get(predicateOf(atom)) ?? {};
    return `${positive !== isImplicit} ${isImplicit ? dual : atom.name}`;
  });
  return JSON.stringify([constraints.length, signed.sort()]);
}
