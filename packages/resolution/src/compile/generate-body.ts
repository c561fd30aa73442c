/**
 * Writes a clause's instructions as JavaScript, from one point up to the next call on each path.
 * Slot n lives in the local variable `vn`, and is written to the environment only where a frame or
 * a choice point needs it.
 */
import { evaluableOf } from "../builtins/arithmetic.js";
import type { Site } from "../machine/machine.js";
import type { Predicate } from "../machine/predicate.js";
import type { Clause, Instruction } from "./clause.js";
import {
  type Expression,
  fastComparison,
  fastExpression,
  isComparison,
} from "./generate-arithmetic.js";
import type { Source } from "./generate-source.js";
import { type Pattern, Shape, Slot, slotsIn } from "./pattern.js";

type Kind<Name> = Extract<Instruction, { kind: Name }>;

/** What is known on one path through the code. */
interface Path {
  hasEnv: boolean;
  /** The slots that are newer in their local variables than in the environment. */
  readonly dirty: Set<number>;
}

/** Each branch repeats what follows it. Past this many instructions, it jumps there instead. */
const MOST_WRITTEN = 150;

export class BodyWriter {
  readonly #source: Source;
  readonly #clause: Clause;
  readonly #self: Predicate | undefined;
  readonly #lines: string[] = [];
  readonly #used = new Set<number>();
  /** For each slot, the last instruction that mentions it. */
  readonly #lastUse = new Map<number, number>();
  #path: Path = { hasEnv: false, dirty: new Set() };
  #written = 0;

  /** `self` is the predicate in whose loop the text will stand. */
  constructor(source: Source, clause: Clause, self?: Predicate) {
    this.#source = source;
    this.#clause = clause;
    this.#self = clause.compiled.assumes ? undefined : self;
    for (const [at, instruction] of clause.compiled.code.entries()) {
      for (const slot of slotsOf(instruction)) this.#lastUse.set(slot, at);
    }
  }

  whole(args: readonly string[]): string {
    this.#emit(`${this.#set(0)} = mark;`);
    // The arguments come dereferenced, and stay so until something may have been bound.
    let isUntouched = true;
    for (const [index, pattern] of this.#clause.compiled.head.entries()) {
      this.#match(pattern, args[index], isUntouched);
      isUntouched &&= pattern instanceof Slot && pattern.isFirst;
    }
    this.#from(0);
    return [`let ${["env", ...[...this.#used].map((slot) => `v${slot}`)]};`, ...this.#lines].join(
      "\n",
    );
  }

  resumption(at: number): string {
    this.#path.hasEnv = true;
    this.#from(at);
    const loads = [...this.#used].map((slot) => `v${slot} = env[${slot}]`);
    return [`let ${["env = m.env", ...loads]};`, ...this.#lines].join("\n");
  }

  #from(start: number): void {
    const { code } = this.#clause.compiled;
    for (let at = start; ; ) {
      const instruction = code[at++];
      this.#written++;
      switch (instruction.kind) {
        case "call":
          this.#call(instruction, at);
          return;
        case "builtin":
          this.#builtin(instruction);
          break;
        case "unify":
          this.#match(instruction.right, this.#value(instruction.left));
          break;
        case "fresh":
        case "own":
          for (const slot of instruction.slots) {
            this.#emit(`${this.#set(slot)} = new Var(m.clock++);`);
            if (instruction.kind === "own") this.#emit(`m.owned.add(v${slot});`);
          }
          break;
        case "mark":
          this.#emit(`${this.#set(instruction.slot)} = m.clock;`);
          break;
        case "try": {
          const { otherwise, isElse } = instruction;
          const clash = this.#clash(code[at]);
          if (clash) this.#branch(clash, otherwise.at);
          this.#spill(otherwise.at);
          this.#emit(`m.pushChoice(${this.#label(otherwise.at)}, env, 0, ${isElse});`);
          break;
        }
        case "jump":
          at = instruction.target.at;
          if (this.#written < MOST_WRITTEN) break;
          this.#leave(at, "");
          return;
        case "cut":
        case "refute":
          this.#emit(`m.cut(${this.#get(instruction.slot)} + ${instruction.offset});`);
          break;
        case "soft-cut":
          this.#leave(at - 1, ".careful(m)");
          return;
        case "assume": {
          const shared = instruction.shared.map((pattern) => this.#build(pattern));
          this.#emit(`assume(m, ${this.#source.constant(instruction)}, [${shared}]);`);
          break;
        }
        case "discharge":
          this.#emit("m.context = m.context.parent;".repeat(instruction.count));
          break;
        case "fail":
          this.#emit("return undefined;");
          return;
        case "proceed":
          this.#emit("return m.proceed();");
          return;
      }
    }
  }

  #call({ predicate, args, site }: Kind<"call">, next: number): void {
    const values = args.map((pattern) => this.#value(pattern));
    const isLast = this.#clause.compiled.code[next].kind === "proceed";
    if (!isLast) {
      this.#spill(next);
      this.#emit(`m.frame = new Frame(${this.#label(next)}, env, m.frame, m.context);`);
    }
    if (predicate === this.#self) {
      const assignments = values.map((value, index) => `a${index} = ${value};`).join(" ");
      this.#emit(`if (m.fuel > 0) { m.fuel--; ${assignments} continue; }`);
    }
    this.#emit(
      `{ const args = m.args; ${values.map((value, index) => `args[${index}] = ${value};`).join(" ")} }`,
    );
    this.#emit(`${this.#blame(site)}; return ${this.#source.constant(predicate.entry)};`);
  }

  #builtin(instruction: Kind<"builtin">): void {
    const { functor, args, site, otherwise } = instruction;
    const source = this.#source;
    const read = (slot: Slot): string => source.dereferenced(this.#get(slot.index), this.#lines);
    const isFilled = (pattern: Pattern): boolean => slotsIn(pattern).every((slot) => !slot.isFirst);
    const either = (fast: Expression | undefined, slow: string): string => {
      const blamed = `(${this.#blame(site)}, ${slow})`;
      return fast
        ? `(${fast.conditions.join(" && ") || "true"} ? ${fast.value} : ${blamed})`
        : blamed;
    };
    const [target, expression] = args;
    const isEvaluation = functor.name === "is" && isFilled(expression);
    if (isEvaluation && !slotsIn(expression).some((slot) => fills(target, slot))) {
      const result = source.temporary();
      this.#emit(
        `const ${result} = ${either(fastExpression(expression, read), this.#number(expression))};`,
      );
      this.#match(target, result, true);
      return;
    }
    const run = source.constant(instruction.run);
    let test: string;
    if (isComparison(functor) && args.every(isFilled)) {
      const slow = `${run}(m, ${args.map((arg) => this.#number(arg))})`;
      test = either(fastComparison(functor, args, read), slow);
    } else {
      const values = args.map((arg) => source.dereferenced(this.#build(arg), this.#lines));
      test = either(undefined, `${run}(${["m", ...values]})`);
    }
    if (otherwise) this.#branch(`!${test}`, otherwise.at);
    else this.#emit(`if (!${test}) return undefined;`);
  }

  /** A test under which a unification is sure to fail. A branch that starts so needs no choice point. */
  #clash(instruction: Instruction): string | undefined {
    if (instruction.kind !== "unify") return undefined;
    const { left, right } = instruction;
    if (!(left instanceof Slot) || left.isFirst) return undefined;
    const source = this.#source;
    if (typeof right === "object" && !(right instanceof Shape)) return undefined;

    const term = source.dereferenced(this.#get(left.index), this.#lines);
    const fits =
      right instanceof Shape
        ? `(${source.isStruct(term)} && ${term}.functor === ${source.constant(right.functor)})`
        : source.equals(term, right);
    return `!${fits} && !${source.isVar(term)}`;
  }

  #branch(condition: string, at: number): void {
    const path = this.#path;
    this.#path = { hasEnv: path.hasEnv, dirty: new Set(path.dirty) };
    this.#emit(`if (${condition}) {`);
    if (this.#written < MOST_WRITTEN) this.#from(at);
    else this.#leave(at, "");
    this.#emit("}");
    this.#path = path;
  }

  /** Evaluates an expression of any type without building it. */
  #number(pattern: Pattern): string {
    const evaluable = pattern instanceof Shape && evaluableOf(pattern.functor);
    if (!evaluable) return `evaluate(m, ${this.#build(pattern)})`;
    const operands = pattern.args.map((arg) => this.#number(arg));
    return `weighed(m, ${this.#source.constant(evaluable)}(${operands}))`;
  }

  #match(pattern: Pattern, value: string, isDereferenced: boolean = false): void {
    const source = this.#source;
    if (pattern instanceof Slot && pattern.isFirst) {
      this.#emit(`${this.#set(pattern.index)} = ${value};`);
      return;
    }
    const term = isDereferenced ? value : source.dereferenced(value, this.#lines);
    const bind = (to: string): string =>
      `${term}.value = ${to}; if (${term}.stamp < m.horizon) m.trail.push(${term});`;
    if (pattern instanceof Shape) {
      const functor = source.constant(pattern.functor);
      this.#emit(
        `if (${source.isStruct(term)}) { if (${term}.functor !== ${functor}) return undefined;`,
      );
      for (const [index, arg] of pattern.args.entries())
        this.#match(arg, source.argument(term, index));
      this.#emit(`} else if (${source.isVar(term)}) {`);
      // A variable that this very pattern makes cannot be the one that is bound.
      const older = slotsIn(pattern).filter((slot) => !fills(pattern, slot));
      for (const name of new Set(older.map((slot) => this.#get(slot.index)))) {
        this.#emit(
          `if (m.occursCheck && typeof ${name} === "object" && occurs(m, ${term}, ${name})) return undefined;`,
        );
      }
      this.#emit(`${bind(this.#build(pattern))} } else return undefined;`);
    } else if (typeof pattern !== "object") {
      const atomic = source.constant(pattern);
      this.#emit(`if (${source.isVar(term)}) { ${bind(atomic)} }`);
      this.#emit(`else if (!${source.equals(term, pattern)}) return undefined;`);
    } else {
      const other = source.dereferenced(this.#build(pattern), this.#lines);
      this.#emit(`if (typeof ${term} !== "object" && ${source.isVar(other)}) {`);
      this.#emit(
        `${other}.value = ${term}; if (${other}.stamp < m.horizon) m.trail.push(${other});`,
      );
      this.#emit(
        `} else if (typeof ${other} !== "object" && ${source.isVar(term)}) { ${bind(other)} }`,
      );
      this.#emit(`else if (!unify(m, ${term}, ${other})) return undefined;`);
    }
  }

  #build(pattern: Pattern): string {
    if (pattern instanceof Slot) {
      return pattern.isFirst
        ? `(${this.#set(pattern.index)} = new Var(m.clock++))`
        : this.#get(pattern.index);
    }
    if (!(pattern instanceof Shape)) return this.#source.constant(pattern);
    const [first, second = "0", ...rest] = pattern.args.map((arg) => this.#build(arg));
    const others = rest.length > 0 ? `[${rest}]` : "NO_CELLS";
    return `new Struct(${this.#source.constant(pattern.functor)}, ${first}, ${second}, ${others})`;
  }

  /** Builds now, and names the result. */
  #value(pattern: Pattern): string {
    const name = this.#source.temporary();
    this.#emit(`const ${name} = ${this.#build(pattern)};`);
    return name;
  }

  /** Stores the slots that the code from `next` on may read. */
  #spill(next: number): void {
    const { dirty, hasEnv } = this.#path;
    const live = [...dirty].filter((slot) => (this.#lastUse.get(slot) ?? -1) >= next);
    if (hasEnv) for (const slot of live) this.#emit(`env[${slot}] = v${slot};`);
    else {
      const { size } = this.#clause.compiled;
      const slots = Array.from({ length: size }, (_, slot) =>
        live.includes(slot) ? `v${slot}` : '""',
      );
      this.#emit(`env = [${slots}];`);
    }
    this.#path.hasEnv = true;
    for (const slot of live) dirty.delete(slot);
  }

  #leave(at: number, suffix: string): void {
    this.#spill(at);
    this.#emit(`m.env = env; return ${this.#label(at)}${suffix};`);
  }

  #blame(site: Site | undefined): string {
    return site ? `m.site = ${this.#source.constant(site)}` : "0";
  }

  #label(at: number): string {
    return this.#source.constant(this.#clause.label(at));
  }

  #get(slot: number): string {
    this.#used.add(slot);
    return `v${slot}`;
  }

  #set(slot: number): string {
    this.#path.dirty.add(slot);
    return this.#get(slot);
  }

  #emit(line: string): void {
    this.#lines.push(line);
  }
}

/** Whether the pattern holds the slot's first occurrence. */
function fills(pattern: Pattern, { index }: Slot): boolean {
  return slotsIn(pattern).some((slot) => slot.isFirst && slot.index === index);
}

function slotsOf(instruction: Instruction): number[] {
  if ("slot" in instruction) return [instruction.slot];
  let patterns: readonly Pattern[] = [];
  if ("args" in instruction) patterns = instruction.args;
  if (instruction.kind === "assume") patterns = instruction.shared;
  if (instruction.kind === "unify") patterns = [instruction.left, instruction.right];
  return patterns.flatMap(slotsIn).map(({ index }) => index);
}
