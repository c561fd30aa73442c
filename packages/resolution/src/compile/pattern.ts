/**
 * A clause's term, prepared for building and matching. The compiler keeps patterns shallow, so
 * these functions may recurse.
 */
import type { Machine } from "../machine/machine.js";
import { occurs, unify } from "../machine/unification.js";
import { type Cell, deref, type Functor, NO_CELLS, Struct, Var } from "../terms/cells.js";

/** A cell stands for itself. */
export type Pattern = Cell | Slot | Shape;

/** A variable of the clause. Its first occurrence fills the slot, and so needs no unification. */
export class Slot {
  constructor(
    readonly index: number,
    readonly isFirst: boolean,
  ) {}
}

/** A compound term with a variable in it. */
export class Shape {
  constructor(
    readonly functor: Functor,
    readonly args: readonly Pattern[],
  ) {}
}

export function build(machine: Machine, pattern: Pattern, env: Cell[]): Cell {
  if (pattern instanceof Slot) {
    if (pattern.isFirst) env[pattern.index] = machine.variable();
    return env[pattern.index];
  }
  if (!(pattern instanceof Shape)) return pattern;
  const { functor, args } = pattern;
  return new Struct(
    functor,
    build(machine, args[0], env),
    args.length > 1 ? build(machine, args[1], env) : 0,
    args.length > 2 ? buildAll(machine, args.slice(2), env) : NO_CELLS,
  );
}

export function buildAll(machine: Machine, patterns: readonly Pattern[], env: Cell[]): Cell[] {
  return patterns.map((pattern) => build(machine, pattern, env));
}

/** Unifies, and builds only those parts of the pattern that meet a variable. */
export function match(machine: Machine, pattern: Pattern, cell: Cell, env: Cell[]): boolean {
  if (pattern instanceof Slot) {
    if (!pattern.isFirst) return unify(machine, env[pattern.index], cell);
    env[pattern.index] = deref(cell);
    return true;
  }
  if (!(pattern instanceof Shape)) return unify(machine, pattern, cell);
  const term = deref(cell);
  if (term instanceof Var) {
    const built = build(machine, pattern, env);
    if (machine.occursCheck && occurs(machine, term, built)) return false;
    machine.bind(term, built);
    return true;
  }
  if (!(term instanceof Struct) || term.functor !== pattern.functor) return false;
  for (let index = 0; index < pattern.args.length; index++) {
    if (!match(machine, pattern.args[index], term.arg(index), env)) return false;
  }
  return true;
}

export function slotsIn(pattern: Pattern): Slot[] {
  if (pattern instanceof Slot) return [pattern];
  return pattern instanceof Shape ? pattern.args.flatMap(slotsIn) : [];
}
