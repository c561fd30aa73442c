import { HeapWatch } from "@nonmono/base/internal";
import {
  type Atom,
  type Diagnostic,
  type Dialect,
  printTerm,
  type Term,
  toValue,
  type Value,
} from "@nonmono/syntax";
import { atomAsTerm, parseGroundAtom } from "@nonmono/syntax/internal";
import type { Values } from "./propagator.js";

/** The value of an atom in a model. Only a three-valued semantics leaves one undefined. */
export type Truth = "true" | "false" | "undefined";

/** The truth values whose atoms a model lists. All other atoms are false. */
export type Listed = Exclude<Truth, "false">;

/** A two- or three-valued interpretation. `#show` affects only `shown` and `toJSON`. */
export interface Model {
  /** The objective's value at each priority, the highest first, where there is an objective. */
  readonly cost?: readonly number[];
  /** What propagators give their variables, such as the times of a schedule. */
  readonly values?: Values;
  truth(atom: Atom | string): Truth;
  /** The true atoms, or the undefined ones. */
  atoms(truth?: Listed): Atom[];
  /** The arguments of a predicate's atoms. The predicate is written `p`, `-p` or `p/2`. */
  rows(predicate: string, truth?: Listed): Value[][];
  /** The atoms and terms that the program's `#show` statements select. */
  shown(truth?: Listed): Term[];
  /** What is shown, as text, and the values. */
  toJSON(): Record<Listed, string[]> & { values?: Values };
}

/** A model that comes alone, with no outcome beside it. */
export interface DiagnosedModel extends Model {
  /** The warnings and notes of the run that found it. */
  readonly diagnostics: readonly Diagnostic[];
}

/** A model in an engine's own representation. It must not change once it is handed out. */
export interface Interpretation {
  readonly dialect: Dialect;
  truth(atom: Atom): Truth;
  /** Those of the predicates with the given name, or of all. */
  atoms(truth: Listed, name?: string): Atom[];
  shown(truth: Listed): Term[];
}

export function modelOf(interpretation: Interpretation, cost?: readonly number[]): Model {
  return new InterpretedModel(interpretation, cost);
}

/** A plug-in may freeze its model or hand it out again, so the model itself is left as it is. */
export function withDiagnostics(model: Model, diagnostics: readonly Diagnostic[]): DiagnosedModel {
  return Object.assign(new ModelView(model), model, { diagnostics });
}

/** The atoms of the predicates with one name. A built-in model makes no tree for any other. */
export function atomsNamed(model: Model, name: string, truth: Listed): Atom[] {
  if (model instanceof InterpretedModel) return model.named(name, truth);
  return model.atoms(truth).filter((atom) => atom.name === name);
}

export function withValues(model: Model, values: Values | undefined): Model {
  if (!values) return model;
  const toJSON = (): ReturnType<Model["toJSON"]> => ({ ...model.toJSON(), values });
  return Object.assign(new ModelView(model), model, { values, toJSON });
}

/** The model with the given true and undefined ground atoms, all of them shown. */
export function createModel(
  trueAtoms: Iterable<Atom>,
  undefinedAtoms: Iterable<Atom> = [],
  dialect: Dialect = "asp",
): Model {
  const keyOf = (atom: Atom): string => printTerm(atomAsTerm(atom), dialect);
  const byKey = (atoms: Iterable<Atom>): Map<string, Atom> =>
    new Map(Array.from(atoms, (atom) => [keyOf(atom), atom]));
  const listed = { true: byKey(trueAtoms), undefined: byKey(undefinedAtoms) };
  return modelOf({
    dialect,
    truth(atom) {
      if (listed.true.has(keyOf(atom))) return "true";
      return listed.undefined.has(keyOf(atom)) ? "undefined" : "false";
    },
    atoms: (truth, name) =>
      [...listed[truth].values()].filter((atom) => name === undefined || atom.name === name),
    shown: (truth) => [...listed[truth].values()].map(atomAsTerm),
  });
}

class InterpretedModel implements Model {
  readonly cost: readonly number[] | undefined;
  readonly #interpretation: Interpretation;

  constructor(interpretation: Interpretation, cost: readonly number[] | undefined) {
    this.#interpretation = interpretation;
    this.cost = cost;
  }

  truth(atom: Atom | string): Truth {
    const { dialect } = this.#interpretation;
    return this.#interpretation.truth(
      typeof atom === "string" ? parseGroundAtom(atom, dialect) : atom,
    );
  }

  atoms(truth: Listed = "true"): Atom[] {
    return this.#interpretation.atoms(truth);
  }

  named(name: string, truth: Listed): Atom[] {
    return this.#interpretation.atoms(truth, name);
  }

  rows(predicate: string, truth: Listed = "true"): Value[][] {
    const [, sign, name, arity] = /^(-?)(.*?)(?:\/(\d+))?$/s.exec(predicate) ?? [];
    return this.#interpretation
      .atoms(truth, name)
      .filter((atom) => atom.negated === (sign === "-"))
      .filter((atom) => arity === undefined || atom.args.length === Number(arity))
      .map((atom) => atom.args.map(toValue));
  }

  shown(truth: Listed = "true"): Term[] {
    return this.#interpretation.shown(truth);
  }

  toJSON(): Record<Listed, string[]> {
    const heap = new HeapWatch();
    const print = (term: Term): string => {
      heap.count();
      return printTerm(term, this.#interpretation.dialect);
    };
    return { true: this.shown("true").map(print), undefined: this.shown("undefined").map(print) };
  }
}

class ModelView implements Model {
  readonly #model: Model;

  constructor(model: Model) {
    this.#model = model;
  }

  truth(atom: Atom | string): Truth {
    return this.#model.truth(atom);
  }

  atoms(truth?: Listed): Atom[] {
    return this.#model.atoms(truth);
  }

  rows(predicate: string, truth?: Listed): Value[][] {
    return this.#model.rows(predicate, truth);
  }

  shown(truth?: Listed): Term[] {
    return this.#model.shown(truth);
  }

  toJSON(): Record<Listed, string[]> {
    return this.#model.toJSON();
  }
}
