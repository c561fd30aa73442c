import { type Cell, deref, Float, isKnownGround, Struct, Text, Var } from "../terms/cells.js";
import { FORGETFUL } from "../terms/walks.js";
import type { Machine } from "./machine.js";

/** Of two variables the younger is bound, which needs the trail less often. */
export function unify(
  machine: Machine,
  first: Cell,
  second: Cell,
  occursCheck: boolean = machine.occursCheck,
): boolean {
  const left = deref(first);
  const right = deref(second);
  if (left === right) return true;
  if (left instanceof Var) {
    if (right instanceof Var && right.stamp > left.stamp) machine.bind(right, left);
    else if (occursCheck && right instanceof Struct && occurs(machine, left, right)) return false;
    else machine.bind(left, right);
    return true;
  }
  if (right instanceof Var) {
    if (occursCheck && left instanceof Struct && occurs(machine, right, left)) return false;
    machine.bind(right, left);
    return true;
  }
  if (left instanceof Struct) {
    if (!(right instanceof Struct) || left.functor !== right.functor) return false;
    return unifyArguments(machine, left, right, occursCheck);
  }
  if (left instanceof Float) return right instanceof Float && Object.is(left.value, right.value);
  return left instanceof Text && right instanceof Text && left.value === right.value;
}

function unifyArguments(
  machine: Machine,
  one: Struct,
  other: Struct,
  occursCheck: boolean,
): boolean {
  const pending: Struct[] = [];
  let met: Map<Struct, Set<Struct>> | undefined;
  let visits = 0;
  for (let left: Struct | undefined = one, right: Struct | undefined = other; left && right; ) {
    if (++visits === FORGETFUL) met = new Map();
    if (!met || isNewPair(met, left, right)) {
      for (let index = left.functor.arity - 1; index >= 0; index--) {
        const first = deref(left.arg(index));
        const second = deref(right.arg(index));
        if (first === second) continue;
        if (first instanceof Struct && second instanceof Struct) {
          if (first.functor !== second.functor) return false;
          pending.push(second, first);
        } else if (!unify(machine, first, second, occursCheck)) return false;
      }
    }
    left = pending.pop();
    right = pending.pop();
  }
  machine.toil(visits);
  return true;
}

function isNewPair(met: Map<Struct, Set<Struct>>, left: Struct, right: Struct): boolean {
  const partners = met.get(left) ?? new Set();
  if (partners.has(right)) return false;
  met.set(left, partners.add(right));
  return true;
}

/**
 * The occurs check. A subterm that it finds ground gets a witness: a variable that is bound now and
 * trailed, so that any backtracking that could undo a binding inside the subterm also undoes it.
 * Later checks skip the subterm, and passing a long ground list around costs one walk in all.
 */
export function occurs(machine: Machine, variable: Var, cell: Cell): boolean {
  const root = deref(cell);
  if (!(root instanceof Struct)) return root === variable;
  if (isKnownGround(root)) return false;
  const found = scanSmall(machine, variable, root, SMALL_DEPTH);
  return found === LARGE ? scanLarge(machine, variable, root) : found === FOUND;
}

// What a scan finds, each overruling those before it.
const GROUND = 0;
const OPEN = 1;
const LARGE = 2;
const FOUND = 3;
const SMALL_DEPTH = 6;

/** Most terms are small, and the call stack is the cheapest stack. */
function scanSmall(machine: Machine, variable: Var, term: Struct, depth: number): number {
  if (depth === 0) return LARGE;
  let found = term.functor.isMutable ? OPEN : GROUND;
  for (let index = 0; index < term.functor.arity && found < LARGE; index++) {
    const arg = deref(term.arg(index));
    if (arg instanceof Var) found = arg === variable ? FOUND : OPEN;
    else if (arg instanceof Struct && !isKnownGround(arg)) {
      found = Math.max(found, scanSmall(machine, variable, arg, depth - 1));
    }
  }
  if (found === GROUND) term.witness = currentWitness(machine);
  return found;
}

function scanLarge(machine: Machine, variable: Var, root: Struct): boolean {
  const path = [root];
  const nextArguments = [0];
  /** The terms on the path below this height have a variable in them. */
  let openBelow = 0;
  let open: Set<Struct> | undefined;
  let visits = 0;
  while (path.length > 0) {
    const top = path.length - 1;
    const term = path[top];
    if (nextArguments[top] === term.functor.arity) {
      if (top >= openBelow && !term.functor.isMutable) term.witness = currentWitness(machine);
      else openBelow = top;
      path.pop();
      nextArguments.pop();
      continue;
    }
    const arg = deref(term.arg(nextArguments[top]++));
    if (arg === variable) return true;
    if (arg instanceof Struct && isKnownGround(arg)) continue;
    if (arg instanceof Struct && !open?.has(arg)) {
      if (++visits === FORGETFUL) open = new Set();
      open?.add(arg);
      path.push(arg);
      nextArguments.push(0);
    } else if (arg instanceof Var || arg instanceof Struct) openBelow = path.length;
  }
  machine.toil(visits);
  return false;
}

/** One witness serves until the next choice point. */
function currentWitness(machine: Machine): Var {
  const { witness, choice, trail } = machine;
  if (witness.value !== undefined && machine.witnessAt >= (choice?.trailTop ?? 0)) return witness;
  machine.witness = new Var(-1);
  machine.witness.value = "ground";
  machine.witnessAt = trail.push(machine.witness) - 1;
  return machine.witness;
}

/** Runs a test with every binding trailed, and then takes the bindings back. */
export function tentatively<Result>(machine: Machine, test: (trailTop: number) => Result): Result {
  const { horizon, witness, witnessAt } = machine;
  const trailTop = machine.trail.length;
  const wokenCount = machine.woken.length;
  machine.horizon = machine.clock;
  // A witness from before would outlive the bindings that it vouches for.
  machine.witnessAt = -1;
  const result = test(trailTop);
  machine.undo(trailTop);
  machine.horizon = horizon;
  machine.witness = witness;
  machine.witnessAt = witnessAt;
  if (machine.woken.length > wokenCount) machine.woken.length = wokenCount;
  return result;
}
