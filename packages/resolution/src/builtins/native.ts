/** The kinds of predicate that are written in TypeScript. All get dereferenced arguments. */
import type { Label, Machine } from "../machine/machine.js";
import { type Cell, Var } from "../terms/cells.js";
import { type Fault, instantiationError, typeError } from "../terms/fault.js";

/** Succeeds at most once. */
export type Builtin = (machine: Machine, ...args: Cell[]) => boolean;

/** Says where the machine goes on. */
export type Control = (machine: Machine, ...args: Cell[]) => Label | undefined;

export type Native =
  /** A test binds nothing. */
  | { readonly kind: "test" | "builtin"; readonly run: Builtin }
  | { readonly kind: "control"; readonly run: Control }
  | {
      readonly kind: "waiting";
      readonly run: Control;
      /** One of these must be bound before it can run. */
      readonly blockers: (...args: Cell[]) => Var[];
    };

/** By predicate indicator. */
export type Natives = Readonly<Record<string, Native>>;

export function test(run: Builtin): Native {
  return { kind: "test", run };
}

export function builtin(run: Builtin): Native {
  return { kind: "builtin", run };
}

export function control(run: Control): Native {
  return { kind: "control", run };
}

export function expected(type: string, found: Cell): Fault {
  return found instanceof Var ? instantiationError() : typeError(type, found);
}

export function isInteger(cell: Cell): cell is number | bigint {
  return typeof cell === "number" || typeof cell === "bigint";
}

/** An integer that counts or indexes something, and so need not be exact if it is huge. */
export function countOf(cell: Cell): number {
  if (!isInteger(cell)) throw expected("integer", cell);
  return Number(cell);
}
