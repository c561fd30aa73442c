/** Runs a clause's instructions. This is their definition, which generated code only speeds up. */
import type { Clause, Instruction } from "../compile/clause.js";
import { build, buildAll, match } from "../compile/pattern.js";
import { flounder, isDoubtedSince } from "../negation/doubt.js";
import { force, stuckSince, wake } from "../negation/suspension.js";
import { type Cell, deref, NO_CELLS, type Struct } from "../terms/cells.js";
import { keyOf } from "./clause-index.js";
import { releaseCleanups } from "./cleanup.js";
import { Label, type Machine } from "./machine.js";
import { noteRestriction } from "./restrictions.js";
import { unify } from "./unification.js";

/** Where a built-in predicate goes when it has succeeded. */
export const RETURN: Label = /* @__PURE__ */ new Label((machine) =>
  machine.woken.length > 0 ? wake(machine) : machine.proceed(),
);

export const FAIL: Label = /* @__PURE__ */ new Label(() => undefined);

export function enterFact(
  machine: Machine,
  fact: Struct,
  args: readonly Cell[],
): Label | undefined {
  for (let index = 0; index < fact.functor.arity; index++) {
    if (!unify(machine, args[index], fact.arg(index))) return undefined;
  }
  return machine.woken.length > 0 ? wake(machine) : machine.proceed();
}

/** Slot 0 holds the mark that a cut goes back to, and the next ones the shared variables. */
export function enterClause(
  machine: Machine,
  clause: Clause,
  args: readonly Cell[],
  shared: readonly Cell[],
  mark: number,
): Label | undefined {
  if (clause.groundFact) return enterFact(machine, clause.groundFact, args);
  const { head, size, code } = clause.compiled;
  if (size === 1 && code.length === 1) {
    for (let index = 0; index < head.length; index++) {
      if (!match(machine, head[index], args[index], machine.env)) return undefined;
    }
    return machine.woken.length > 0 ? wake(machine) : machine.proceed();
  }
  const env: Cell[] = [mark];
  for (let slot = 1; slot < size; slot++) env.push(slot <= shared.length ? shared[slot - 1] : "");
  for (let index = 0; index < head.length; index++) {
    if (!match(machine, head[index], args[index], env)) return undefined;
  }
  return interpret(machine, clause, 0, env);
}

export function interpret(
  machine: Machine,
  clause: Clause,
  start: number,
  env: Cell[],
): Label | undefined {
  const { code } = clause.compiled;
  for (let at = start; ; ) {
    if (machine.woken.length > 0) {
      if (code[at].kind !== "proceed") machine.pushFrame(clause.label(at), env);
      return wake(machine);
    }
    const instruction = code[at++];
    switch (instruction.kind) {
      case "call": {
        const { args, site, predicate } = instruction;
        for (let index = 0; index < args.length; index++) {
          machine.args[index] = build(machine, args[index], env);
        }
        if (site) machine.site = site;
        if (code[at].kind !== "proceed") machine.pushFrame(clause.label(at), env);
        return predicate.entry;
      }
      case "builtin": {
        if (instruction.site) machine.site = instruction.site;
        const args = instruction.args.map((arg) => deref(build(machine, arg, env)));
        if (instruction.run(machine, ...args)) break;
        if (!instruction.otherwise) return undefined;
        at = instruction.otherwise.at;
        break;
      }
      case "unify":
        if (match(machine, instruction.right, build(machine, instruction.left, env), env)) break;
        return undefined;
      case "fresh":
        for (const slot of instruction.slots) env[slot] = machine.variable();
        break;
      case "own":
        for (const slot of instruction.slots) {
          const variable = machine.variable();
          machine.owned.add(variable);
          env[slot] = variable;
        }
        break;
      case "mark":
        env[instruction.slot] = machine.clock;
        break;
      case "try":
        machine.pushChoice(clause.label(instruction.otherwise.at), env, 0, instruction.isElse);
        break;
      case "jump":
        at = instruction.target.at;
        break;
      case "cut":
      case "soft-cut":
      case "refute": {
        const mark = Number(env[instruction.slot]) + instruction.offset;
        const isCutting = (machine.choice?.stamp ?? 0) >= mark;
        const stuck = isCutting ? stuckSince(machine, mark) : undefined;
        if (stuck?.negated && machine.settings.constructive) {
          machine.pushFrame(clause.label(at - 1), env);
          return force(machine, stuck, stuck.negated);
        }
        if (stuck) flounder(machine, stuck);
        const goesOn = commit(machine, instruction.kind, mark, stuck !== undefined);
        if (machine.cleanups) return cleanUp(machine, goesOn ? clause.label(at) : FAIL, env);
        if (goesOn) break;
        return undefined;
      }
      case "assume": {
        const { shared } = instruction;
        assume(machine, instruction, shared.length > 0 ? buildAll(machine, shared, env) : NO_CELLS);
        break;
      }
      case "discharge":
        for (let left = instruction.count; left > 0; left--)
          machine.context = machine.context?.parent;
        break;
      case "fail":
        return undefined;
      case "proceed":
        return machine.proceed();
    }
  }
}

/** Fails, as the negation that began at the mark does now that its goal has a solution. */
export function refutes(machine: Machine, mark: number): Label | undefined {
  const stuck = stuckSince(machine, mark);
  if (stuck) flounder(machine, stuck);
  commit(machine, "refute", mark, stuck !== undefined);
  return machine.cleanups && cleanUp(machine, FAIL, machine.env);
}

/** Runs the cleanups that a cut has made due, and then goes on at the label. */
function cleanUp(machine: Machine, label: Label, env: Cell[]): Label | undefined {
  machine.pushFrame(label, env);
  releaseCleanups(machine);
  return machine.proceed();
}

/** Acts on a solution of what began at the mark. Returns whether to go on from it. */
function commit(
  machine: Machine,
  kind: "cut" | "soft-cut" | "refute",
  mark: number,
  isStuck: boolean,
): boolean {
  if (kind === "cut") {
    machine.cut(mark);
    // Where a branch was given up, this may not be the solution that the cut should keep.
    return !isDoubtedSince(machine, mark);
  }
  const otherwise = machine.oldestSince(mark);
  if (isStuck || !otherwise) return !isStuck;
  if (kind === "soft-cut") {
    if (otherwise.stamp === mark) otherwise.label = FAIL;
    return true;
  }
  // One solution refutes a negation, whatever became of the other branches.
  machine.doubt = otherwise.doubt;
  machine.cut(mark);
  return false;
}

export function assume(
  machine: Machine,
  { clause, predicate, keySource }: Extract<Instruction, { kind: "assume" }>,
  shared: readonly Cell[],
): void {
  const parent = machine.context;
  const first = typeof keySource === "number" ? shared[keySource] : keySource.term;
  if (predicate.indicator === "-/1" && first !== undefined) noteRestriction(machine, first);
  machine.context = {
    clause,
    shared,
    key: keyOf(first),
    stack: machine.assumptions.declare(predicate),
    depth: (parent?.depth ?? 0) + 1,
    parent,
  };
}
