/**
 * Terms as the machine holds them. An atom is a string and an integer is a number, or a bigint
 * exactly where it is no safe integer, so that `===` compares all three.
 *
 * Fields are `declare`d in the classes that are made by the million, which spares each a second
 * initialisation.
 */
import { CONS, NIL } from "@nonmono/syntax/internal";
import type { Watchers } from "../negation/suspension.js";

export type Cell = number | bigint | string | Float | Text | Var | Struct;

export class Float {
  constructor(readonly value: number) {}
}

/** Prolog's string. */
export class Text {
  constructor(readonly value: string) {}
}

export class Var {
  declare value: Cell | undefined;
  /** The machine's clock when the variable was made. */
  declare readonly stamp: number;
  declare watchers: Watchers | undefined;

  constructor(stamp: number) {
    this.value = undefined;
    this.stamp = stamp;
    this.watchers = undefined;
  }
}

/** There is one object for each name and arity. */
export interface Functor {
  readonly name: string;
  readonly arity: number;
  /** Whether `setarg/3` may change its terms, so that none of them is constant. */
  readonly isMutable?: boolean;
}

export const NO_CELLS: readonly Cell[] = [];

/** A compound term. With two arguments or one, it is a single allocation. */
export class Struct {
  declare readonly functor: Functor;
  declare first: Cell;
  declare second: Cell;
  declare readonly rest: readonly Cell[];
  /** The term is known to be ground for as long as this variable stays bound. */
  declare witness: Var | undefined;

  constructor(functor: Functor, first: Cell, second: Cell, rest: readonly Cell[]) {
    this.functor = functor;
    this.first = first;
    this.second = second;
    this.rest = rest;
    this.witness = undefined;
  }

  arg(index: number): Cell {
    if (index === 0) return this.first;
    return index === 1 ? this.second : this.rest[index - 2];
  }

  setArg(index: number, value: Cell): void {
    // Each term has an array of its own.
    if (index > 1) Reflect.set(this.rest, index - 2, value);
    else if (index === 1) this.second = value;
    else this.first = value;
  }

  get args(): Cell[] {
    return this.functor.arity === 1 ? [this.first] : [this.first, this.second, ...this.rest];
  }
}

/** The witness of a term that holds no variable at all, bound or not. */
export const FOREVER: Var = /* @__PURE__ */ Object.assign(new Var(-1), { value: NIL });

type Known =
  | "cons"
  | "and"
  | "or"
  | "ifThen"
  | "softIfThen"
  | "implies"
  | "neck"
  | "unprovable"
  | "call"
  | "equals"
  | "pair"
  | "dif";

export const FUNCTORS: Readonly<Record<Known, Functor>> = {
  cons: { name: CONS, arity: 2 },
  and: { name: ",", arity: 2 },
  or: { name: ";", arity: 2 },
  ifThen: { name: "->", arity: 2 },
  softIfThen: { name: "*->", arity: 2 },
  implies: { name: "=>", arity: 2 },
  neck: { name: ":-", arity: 2 },
  unprovable: { name: "\\+", arity: 1 },
  call: { name: "call", arity: 1 },
  equals: { name: "=", arity: 2 },
  pair: { name: "-", arity: 2 },
  dif: { name: "dif", arity: 3 },
};

export class Functors {
  readonly #byName = new Map<string, Functor[]>();

  constructor(readonly areMutable: boolean = false) {
    for (const functor of Object.values(FUNCTORS)) this.#byName.set(functor.name, [functor]);
  }

  get(name: string, arity: number): Functor {
    const namesakes = this.#byName.get(name) ?? [];
    for (const functor of namesakes) if (functor.arity === arity) return functor;
    const functor = this.areMutable ? { name, arity, isMutable: true } : { name, arity };
    this.#byName.set(name, [...namesakes, functor]);
    return functor;
  }

  /** With no arguments, an atom. */
  term(name: string, args: readonly Cell[]): Cell {
    return args.length === 0 ? name : struct(this.get(name, args.length), args);
  }

  of(callable: string | Struct): Functor {
    return typeof callable === "string" ? this.get(callable, 0) : callable.functor;
  }
}

export function struct(functor: Functor, args: readonly Cell[]): Struct {
  return new Struct(functor, args[0], args[1] ?? 0, args.length > 2 ? args.slice(2) : NO_CELLS);
}

export function binary(functor: Functor, first: Cell, second: Cell): Struct {
  return new Struct(functor, first, second, NO_CELLS);
}

/** Hears of work on a large term. Without that, a loop over such terms would outrun every limit. */
export interface Effort {
  toil(units: number): void;
}

/** It knows how far it is constant, which spares the occurs check a walk. */
export function list(elements: readonly Cell[], tail: Cell = NIL, effort?: Effort): Cell {
  let rest = tail;
  for (let at = elements.length - 1; at >= 0; at--) {
    const cell = binary(FUNCTORS.cons, elements[at], rest);
    if (isConstant(rest) && isConstant(elements[at])) cell.witness = FOREVER;
    rest = cell;
    effort?.toil(1);
  }
  return rest;
}

export function conjunction(goals: readonly Cell[]): Cell {
  if (goals.length === 0) return "true";
  return goals.reduceRight((rest, goal) => binary(FUNCTORS.and, goal, rest));
}

/** Follows bindings to a term that is no bound variable. */
export function deref(cell: Cell): Cell {
  let term = cell;
  while (term instanceof Var && term.value !== undefined) term = term.value;
  return term;
}

/** The term, if it has the functor. */
export function withFunctor(cell: Cell, functor: Functor): Struct | undefined {
  const term = deref(cell);
  return term instanceof Struct && term.functor === functor ? term : undefined;
}

export function isCallable(cell: Cell): cell is string | Struct {
  return typeof cell === "string" || cell instanceof Struct;
}

export function argumentsOf(cell: Cell): Cell[] {
  return cell instanceof Struct ? cell.args : [];
}

export function isKnownGround(term: Struct): boolean {
  return term.witness !== undefined && term.witness.value !== undefined;
}

/** Whether a term is ground whatever is undone, so that clauses and copies may share it. */
export function isConstant(cell: Cell): boolean {
  return cell instanceof Struct ? cell.witness === FOREVER : !(cell instanceof Var);
}

/** A compound term that knows whether it is constant. */
export function sealed(functor: Functor, args: readonly Cell[]): Struct {
  const term = struct(functor, args);
  if (!functor.isMutable && args.every(isConstant)) term.witness = FOREVER;
  return term;
}
