/**
 * `call_cleanup/2`. A choice point below the goal runs the cleanup if the goal fails. Where the goal
 * leaves choices, its cleanup is *pending*: the machine then interprets, so that it sees every cut.
 */
import type { Cell } from "../terms/cells.js";
import { CALL, call } from "./call.js";
import { FAIL, RETURN } from "./interpreter.js";
import { Label, type Machine } from "./machine.js";

export interface Cleanup {
  /** The stamp of its choice point. */
  readonly mark: number;
  readonly goal: Cell;
}

export function protect(machine: Machine, goal: Cell, cleanup: Cell): Label | undefined {
  const env = [machine.clock, cleanup];
  machine.pushChoice(FAILED, env, 0, false);
  machine.pushFrame(EXITED, env);
  return call(machine, goal);
}

/** The cleanup in the machine's `env`, which is no longer pending. */
function withdraw(machine: Machine): Cleanup {
  const mark = Number(machine.env[0]);
  const others = machine.cleanups?.filter((each) => each.mark !== mark);
  machine.cleanups = others?.length ? others : undefined;
  return { mark, goal: machine.env[1] };
}

const FAILED: Label = /* @__PURE__ */ new Label((machine) => {
  const { goal } = withdraw(machine);
  machine.pushFrame(FAIL, []);
  return call(machine, goal);
});

const EXITED: Label = /* @__PURE__ */ new Label((machine) => {
  const cleanup = withdraw(machine);
  if (machine.choice?.stamp !== cleanup.mark) {
    machine.cleanups = [...(machine.cleanups ?? []), cleanup];
    return RETURN;
  }
  machine.cut(cleanup.mark);
  return call(machine, cleanup.goal);
});

/** Makes the cleanups whose choice points are gone the next things to do, the innermost first. */
export function releaseCleanups(machine: Machine): void {
  const newest = machine.choice?.stamp ?? 0;
  const pending = machine.cleanups?.toSorted((one, other) => one.mark - other.mark) ?? [];
  for (const { mark, goal } of pending) if (mark > newest) machine.pushFrame(CALL, [goal]);
  const kept = pending.filter(({ mark }) => mark <= newest);
  machine.cleanups = kept.length > 0 ? kept : undefined;
}
