import type { Diagnostic } from "@nonmono/syntax";
import type { Cell } from "./cells.js";

/**
 * An error of the running program, which `catch/3` sees as `error(Name(Args), _)`. Where nothing
 * catches it, the search adds the place of the goal.
 */
export class Fault {
  constructor(
    readonly name: string,
    readonly args: readonly Cell[],
    /** What to tell the user, where the term does not say it all. */
    readonly describe?: () => Diagnostic,
  ) {}
}

/** What `throw/1` throws. */
export class Ball {
  constructor(readonly term: Cell) {}
}

export function instantiationError(): Fault {
  return new Fault("instantiation_error", []);
}

export function typeError(type: string, culprit: Cell): Fault {
  return new Fault("type_error", [type, culprit]);
}

export function domainError(domain: string, culprit: Cell): Fault {
  return new Fault("domain_error", [domain, culprit]);
}

export function evaluationError(cause: string): Fault {
  return new Fault("evaluation_error", [cause]);
}

export function cyclicTermError(): Fault {
  return new Fault("representation_error", ["acyclic_term"]);
}

/** What `halt/1` throws, and nothing catches. */
export class Halt {
  constructor(readonly status: number) {}
}
