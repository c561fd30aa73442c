/**
 * From a clause to instructions, in one pass. Control constructs become jumps and choice points:
 *
 *     (C -> T ; E)     mark m, try else, C, cut m, T, jump end, else: E, end:
 *     \+ G             mark m, try end, G, refute m, end:
 *
 * A condition that only tests needs neither mark nor choice point. In last position a branch ends
 * with `proceed`, and a call before `proceed` is a last call.
 *
 * Control constructs may nest as deep as the text is long. So a construct yields each part that it
 * wants compiled, and `compileClause` keeps the stack.
 */

import { HeapWatch } from "@nonmono/base/internal";
import { programError } from "@nonmono/syntax/internal";
import type { Predicate } from "../machine/predicate.js";
import { unrestricted } from "../machine/restrictions.js";
import {
  argumentsOf,
  binary,
  type Cell,
  conjunction,
  deref,
  FUNCTORS,
  isCallable,
  isConstant,
  list,
  Struct,
  struct,
  Var,
  withFunctor,
} from "../terms/cells.js";
import { instantiationError, typeError } from "../terms/fault.js";
import { elementsOf, rename, variablesOf } from "../terms/walks.js";
import { type Address, Clause, type Compiled, type Instruction } from "./clause.js";
import { lifted, mentions } from "./lifting.js";
import type { Pattern } from "./pattern.js";
import { flatten, Variables } from "./variables.js";

/** What a cut goes back to: the mark in a slot, plus an offset. */
interface Barrier {
  readonly slot: number;
  readonly offset: number;
  cuts: number;
}

interface Part {
  readonly goal: Cell;
  readonly barrier: Barrier;
  readonly isLast: boolean;
}

type Parts = Generator<Part, void, undefined>;

const { and, or, ifThen, softIfThen, implies, neck, unprovable, equals, call } = FUNCTORS;
const CONSTRUCTS = [and, or, ifThen, softIfThen, implies, unprovable];
const PROCEED: Instruction = { kind: "proceed" };
const FACT: readonly Instruction[] = [PROCEED];

export function isControl(goal: string | Struct): boolean {
  if (typeof goal === "string") return goal === "!";
  return CONSTRUCTS.includes(goal.functor);
}

export function compileClause(clause: Clause): Compiled {
  if (clause.body === "true" && isConstant(clause.head)) {
    return { head: argumentsOf(clause.head), code: FACT, size: 1, cuts: false, assumes: false };
  }
  const compiler = new Compiler(clause);
  const head = compiler.head();
  const barrier = { slot: 0, offset: 0, cuts: 0 };
  const open = [compiler.goal({ goal: clause.body, barrier, isLast: true })];
  const heap = new HeapWatch();
  while (open.length > 0) {
    heap.count();
    const step = open[open.length - 1].next();
    if (step.done) open.pop();
    else open.push(compiler.goal(step.value));
  }
  const { code, variables, assumes } = compiler;
  code.push(PROCEED);
  return { head, code, size: variables.size, cuts: barrier.cuts > 0, assumes };
}

export function conjunctsOf(root: Cell): Cell[] {
  const goals: Cell[] = [];
  const pending = [root];
  for (let goal = pending.pop(); goal !== undefined; goal = pending.pop()) {
    const both = withFunctor(goal, and);
    if (both) pending.push(both.second, both.first);
    else goals.push(deref(goal));
  }
  return goals;
}

class Compiler {
  readonly code: Instruction[] = [];
  readonly variables: Variables;
  assumes = false;
  readonly #clause: Clause;
  /** The negations that stand for a `forall`, which is a loop and no literal. */
  readonly #twoValued = new Set<Cell>();
  /** Set for a goal that is called as it stands, whose arguments are their own patterns. */
  readonly #owned: WeakSet<Var> | undefined;

  constructor(clause: Clause) {
    const { owned, shared = [] } = clause.provenance;
    this.#clause = clause;
    this.#owned = owned;
    this.variables = new Variables(owned ? [] : [clause.head, clause.body], shared);
  }

  head(): Pattern[] {
    const { term, equations } = flatten(this.#clause.head);
    const patterns = argumentsOf(term).map((arg) => this.variables.pattern(arg));
    for (const { first, second } of equations.reverse()) this.#unify(first, second);
    return patterns;
  }

  *goal(part: Part): Parts {
    const goal = deref(part.goal);
    const { barrier, isLast } = part;
    if (goal === "true") return;
    if (goal === "fail" || goal === "false") this.code.push({ kind: "fail" });
    else if (goal === "!") {
      barrier.cuts++;
      this.code.push({ kind: "cut", slot: barrier.slot, offset: barrier.offset });
    } else if (!(goal instanceof Struct))
      this.#simple(isCallable(goal) ? goal : struct(call, [goal]));
    else if (goal.functor === and) {
      const goals = conjunctsOf(goal);
      for (const [index, each] of goals.entries()) {
        yield { goal: each, barrier, isLast: isLast && index === goals.length - 1 };
      }
    } else if (goal.functor === or) yield* this.#alternatives(goal.first, goal.second, part);
    else if (goal.functor === ifThen || goal.functor === softIfThen) {
      yield* this.#alternatives(goal, "fail", part);
    } else if (goal.functor === unprovable) yield* this.#negation(goal);
    else if (goal.functor === implies) yield* this.#implication(goal, part);
    else {
      const expansion = this.#expand(goal);
      if (expansion) yield { ...part, goal: expansion };
      else if (this.#resolve(goal).origin === "program") this.#simple(goal);
      else this.#simple(lifted(goal, this.#clause), undefined, goal);
    }
  }

  /** The control construct that a library predicate abbreviates. */
  #expand(goal: Struct): Cell | undefined {
    const { name, arity } = goal.functor;
    if (arity > 3 || this.#resolve(goal).origin !== "library") return undefined;
    if (arity === 3) return name === "findall" ? this.#collection(goal) : undefined;
    const not = (cell: Cell): Cell => struct(unprovable, [cell]);
    if (name === "\\=") return not(binary(equals, goal.first, goal.second));
    if (name === "|") return binary(or, goal.first, goal.second);
    if (name === "forall") {
      const inner = not(goal.second);
      const whole = not(binary(and, goal.first, inner));
      this.#twoValued.add(inner).add(whole);
      return whole;
    }
    const once = binary(ifThen, goal.first, "true");
    if (name === "once") return once;
    return name === "ignore" ? binary(or, once, "true") : undefined;
  }

  /** `findall/3` as its definition, so that its goal is compiled with the clause and not at each call. */
  #collection(findall: Struct): Cell | undefined {
    const { database } = this.#clause;
    const [template, goal, found] = findall.args;
    // Tabling knows a search for all solutions by its frame, which a goal in line does not have.
    if (this.#owned || database.hasTables || !isCallable(goal) || mentions(goal, "!"))
      return undefined;
    if (this.variables.ownedIn(findall).length > 0) return undefined;
    const bag = new Var(0);
    const on = (name: string, ...args: Cell[]): Cell =>
      database.functors.term(name, [bag, ...args]);
    const search = conjunction([goal, on("$collect", template), "fail"]);
    return conjunction([on("$bag"), binary(or, search, on("$complete")), on("$contents", found)]);
  }

  *#alternatives(first: Cell, second: Cell, part: Part): Parts {
    const { variables, code } = this;
    const { checkpoint } = variables;
    const [otherwise, end] = [{ at: 0 }, { at: 0 }];
    const conditional = withFunctor(first, ifThen) ?? withFunctor(first, softIfThen);
    if (conditional) {
      const commit = conditional.functor === ifThen ? "cut" : "soft-cut";
      yield* this.#condition(conditional.first, commit, otherwise);
      yield { ...part, goal: conditional.second };
    } else {
      const attempt: Instruction = { kind: "try", otherwise, isElse: false };
      const { cuts } = part.barrier;
      code.push(attempt);
      yield { ...part, goal: first };
      attempt.isElse = part.barrier.cuts > cuts;
    }
    const filledByFirst = variables.rewind(checkpoint);
    const missedByFirst: number[] = [];
    if (part.isLast) code.push(PROCEED);
    else code.push({ kind: "fresh", slots: missedByFirst }, { kind: "jump", target: end });

    otherwise.at = code.length;
    yield { ...part, goal: second };
    const filledBySecond = variables.rewind(checkpoint);
    if (part.isLast) return;
    // Whichever branch ran, the code after them must find the same slots filled.
    const missedBySecond: number[] = [];
    for (const variable of new Set([...filledByFirst, ...filledBySecond])) {
      if (!variables.isNeeded(variable)) continue;
      const slot = variables.fill(variable);
      if (!filledByFirst.has(variable)) missedByFirst.push(slot);
      if (!filledBySecond.has(variable)) missedBySecond.push(slot);
    }
    end.at = code.push({ kind: "fresh", slots: missedBySecond });
  }

  *#negation(negation: Struct): Parts {
    const goal = negation.first;
    const { database } = this.#clause;
    if (database.hasTables && !this.#twoValued.has(negation) && this.#mayReachTable(goal)) {
      this.#simple(struct(database.functors.get("$negate", 1), [goal]), undefined, negation);
      return;
    }
    const { checkpoint } = this.variables;
    const end = { at: 0 };
    yield* this.#condition(goal, "refute", end);
    end.at = this.code.push({ kind: "fail" });
    this.variables.rewind(checkpoint);
  }

  #mayReachTable(goal: Cell): boolean {
    return conjunctsOf(goal).some((each) => {
      if (!isCallable(each)) return true;
      const { native } = this.#resolve(each);
      return native?.kind !== "test" && native?.kind !== "builtin";
    });
  }

  *#condition(goal: Cell, commit: "cut" | "soft-cut" | "refute", otherwise: Address): Parts {
    const tests = conjunctsOf(goal);
    if (tests.every((each) => isCallable(each) && this.#resolve(each).native?.kind === "test")) {
      for (const test of tests.filter(isCallable)) this.#simple(test, otherwise);
      return;
    }
    const slot = this.variables.size++;
    this.code.push({ kind: "mark", slot }, { kind: "try", otherwise, isElse: true });
    // A cut in the condition spares the choice point above, whose stamp is the mark itself.
    yield { goal, barrier: { slot, offset: 1, cuts: 0 }, isLast: false };
    this.code.push({ kind: commit, slot, offset: 0 });
  }

  *#implication(implication: Struct, part: Part): Parts {
    const premises = conjunctsOf(implication.first);
    const heads = premises.map((each) => deref(withFunctor(each, neck)?.first ?? each));
    this.assumes = true;
    if (!heads.every(isCallable)) {
      const culprit = heads.find((head) => !(head instanceof Var || isCallable(head)));
      if (this.#owned)
        throw culprit === undefined ? instantiationError() : typeError("callable", culprit);
      this.#simple(struct(call, [implication]), undefined, implication);
      return;
    }
    for (const [index, premise] of premises.entries())
      this.#assume(premise, this.#resolve(heads[index]));
    yield { ...part, goal: implication.second };
    // In last position, the frame that comes next brings its own context.
    if (!part.isLast) this.code.push({ kind: "discharge", count: premises.length });
  }

  #assume(premise: Cell, predicate: Predicate): void {
    const { database, provenance } = this.#clause;
    const { place, places } = provenance;
    if (predicate.origin === "native") {
      const { name, arity } = predicate.functor;
      const message = `${name}/${arity} is built in, so a clause for it cannot be assumed`;
      throw programError("built-in", message, places?.get(premise) ?? place);
    }
    const owned = this.#owned;
    const outer = owned
      ? [...variablesOf(premise)].filter((variable) => !owned.has(variable))
      : this.variables.sharedBy(premise);
    // The variables of a running program get bound, and those of a clause must not.
    const [term, ...inner] = owned
      ? elementsOf(detach(list([premise, ...outer])))
      : [premise, ...outer];
    const shared = inner.filter((each) => each instanceof Var);
    const rule = withFunctor(term, neck);
    const head = rule?.first ?? term;
    const [first] = argumentsOf(head);
    const isRestricting = rule !== undefined && predicate.indicator === "-/1";
    const body = isRestricting ? unrestricted(first, rule.second, database) : rule?.second;
    const clause = new Clause(database, head, body ?? "true", { place, places, shared });
    const position = first instanceof Var ? shared.indexOf(first) : -1;
    this.code.push({
      kind: "assume",
      predicate,
      clause,
      shared: this.#patterns(outer),
      keySource: position >= 0 ? position : { term: first },
    });
  }

  /** An error is blamed on the goal as it was `written`. */
  #simple(goal: string | Struct, otherwise?: Address, written: string | Struct = goal): void {
    const predicate = this.#resolve(goal);
    const { functor, native, origin } = predicate;
    const { place, places, isLibrary } = this.#clause.provenance;
    const { name, arity } = this.#clause.database.functors.of(written);
    const site =
      isLibrary || origin === "program" || (this.#owned && functor.name.startsWith("$"))
        ? undefined
        : { predicate: `${name}/${arity}`, place: places?.get(written) ?? place };
    const cells = this.#prepare(goal);
    if (functor === equals) this.#unify(cells[0], cells[1]);
    else if (native?.kind === "test" || native?.kind === "builtin") {
      const args = this.#patterns(cells);
      this.code.push({ kind: "builtin", functor, run: native.run, args, site, otherwise });
    } else this.code.push({ kind: "call", predicate, args: this.#patterns(cells), site });
  }

  /** Emits what must come before a goal, and returns its arguments. */
  #prepare(goal: Cell): Cell[] {
    if (this.#owned) return argumentsOf(goal);
    const slots = this.variables.ownedIn(goal).map((variable) => this.variables.fill(variable));
    if (slots.length > 0) this.code.push({ kind: "own", slots });
    this.assumes ||= slots.length > 0;
    const { term, equations } = flatten(goal);
    for (const { first, second } of equations) this.#unify(first, second);
    return argumentsOf(term);
  }

  /** A side that is a new variable is matched, which makes the equation an assignment. */
  #unify(one: Cell, other: Cell): void {
    const isSwapped =
      this.variables.isFresh(one) || (other instanceof Var && !this.variables.isFresh(other));
    const [left, right] = this.#patterns(isSwapped ? [other, one] : [one, other]);
    this.code.push({ kind: "unify", left, right });
  }

  #patterns(cells: Cell[]): Pattern[] {
    return this.#owned ? cells : cells.map((cell) => this.variables.pattern(cell));
  }

  #resolve(goal: string | Struct): Predicate {
    const { database, provenance } = this.#clause;
    const functor = database.functors.of(goal);
    return provenance.isLibrary ? database.systemPredicate(functor) : database.predicate(functor);
  }
}

function detach(term: Cell): Cell {
  const copies = new Map([...variablesOf(term)].map((variable) => [variable, new Var(0)]));
  return rename(term, (variable) => copies.get(variable) ?? variable);
}
