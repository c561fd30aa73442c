/** The kinds of predicate that are written in TypeScript. All get dereferenced arguments. */
import { RETURN } from "../machine/interpreter.js";
import type { Code, Label, Machine } from "../machine/machine.js";
import { type Cell, deref, Var } from "../terms/cells.js";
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

export function entryOf(native: Native, arity: number): Code {
  if (native.kind === "control" || native.kind === "waiting") return applying(native.run, arity);
  const succeeds = applying(native.run, arity);
  return (machine) => (succeeds(machine) ? RETURN : undefined);
}

/** Passes the machine's arguments. The usual arities need no array. */
function applying<Result>(
  run: (machine: Machine, ...args: Cell[]) => Result,
  arity: number,
): (machine: Machine) => Result {
  if (arity === 1) return (machine) => run(machine, deref(machine.args[0]));
  if (arity === 2) return (machine) => run(machine, deref(machine.args[0]), deref(machine.args[1]));
  if (arity === 3) {
    return (machine) => {
      const { args } = machine;
      return run(machine, deref(args[0]), deref(args[1]), deref(args[2]));
    };
  }
  return (machine) => run(machine, ...machine.args.slice(0, arity).map(deref));
}
