/**
 * Replaces the interpreter by generated JavaScript where it runs often.
 *
 * A predicate's function first looks for two clauses that may match, by every argument's functor
 * and by the comparisons that open the body. It makes a choice point only if there is a second, so
 * clauses that exclude each other by a test are deterministic without a cut. A last call to the
 * same predicate is a loop.
 */
import type { Code, Label } from "../machine/machine.js";
import type { Predicate } from "../machine/predicate.js";
import { Struct } from "../terms/cells.js";
import type { Clause } from "./clause.js";
import { fastComparison } from "./generate-arithmetic.js";
import { BodyWriter } from "./generate-body.js";
import { Source } from "./generate-source.js";
import { type Pattern, Shape, Slot } from "./pattern.js";

const HOT = 200;
const MOST_CLAUSES = 48;
/** In instructions and slots. A larger function costs more to compile than it saves. */
const MOST_SIZE = 250;

/** `generate` is called once the label has been reached often, and may set its `fast`. */
export function whenHot(label: Label, generate: () => void): void {
  let visits = 0;
  label.fast = (machine) => {
    if (++visits < HOT) return label.careful(machine);
    label.fast = label.careful;
    generate();
    return label.fast(machine);
  };
}

function isSmall({ compiled }: Clause): boolean {
  return compiled.code.length + compiled.size <= MOST_SIZE;
}

export function generateResumption(clause: Clause, at: number): void {
  if (!isSmall(clause)) return;
  const source = new Source();
  const body = new BodyWriter(source, clause).resumption(at);
  const [code] = source.link(`return [function (m) {\n${body}\n}];`);
  if (code) clause.label(at).fast = code;
}

export function generatePredicate(predicate: Predicate): void {
  const { clauses, functor, entry, retry } = predicate;
  if (clauses.length === 0 || clauses.length > MOST_CLAUSES || !clauses.every(isSmall)) return;
  const source = new Source();
  const args = Array.from({ length: functor.arity }, (_, index) => `a${index}`);
  const self = source.constant(predicate);
  const cases = clauses.map(
    (clause, index) =>
      `case ${index}: {\n${new BodyWriter(source, clause, predicate).whole(args)}\n}`,
  );
  const start = (label: Label, registers: string, from: string, fuel: string): string =>
    `function (m) {
      if (m.context !== undefined && m.assumptions.concern(${self})) return ${source.constant(label)}.careful(m);
      const registers = ${registers};
      ${fuel}
      return run(${["m", from, ...args.map((_, index) => `registers[${index}]`)]});
    }`;
  const codes: readonly (Code | undefined)[] = source.link(`
    function run(${["m", "from", ...args]}) {
      for (;; from = 0) {
        const mark = m.clock;
        ${args.map((arg) => source.deref(arg)).join("\n")}
        ${selection(source, predicate, args)}
        switch (chosen) {\n${cases.join("\n")}\ndefault: return undefined;\n}
      }
    }
    return [${start(entry, "m.args", "0", "m.fuel--;")}, ${start(retry, "m.env", "m.index", "")}];`);
  entry.fast = codes[0] ?? entry.careful;
  retry.fast = codes[1] ?? retry.careful;
}

/** Sets `chosen`, and makes a choice point if a later clause may match too. */
function selection(source: Source, { clauses, retry }: Predicate, args: readonly string[]): string {
  if (clauses.length === 1) return "const chosen = 0;";
  const candidates = clauses.map(
    (clause, index) => `candidate: {
      if (from > ${index}) break candidate;
      ${filter(source, clause, args)}
      if (chosen >= 0) { following = ${index}; break selection; }
      chosen = ${index};
      cuts = ${clause.compiled.cuts};
    }`,
  );
  return `let chosen = -1, following = -1, cuts = false;
    selection: {\n${candidates.join("\n")}\n}
    if (following >= 0) m.pushChoice(${source.constant(retry)}, [${args}], following, cuts);`;
}

/** Leaves the block `candidate` if the clause is sure to fail. It binds nothing. */
function filter(source: Source, { compiled }: Clause, args: readonly string[]): string {
  const lines: string[] = [];
  /** The slots whose values can be read off the arguments, where the call has them. */
  const readable = new Map<number, string>();
  compiled.head.forEach((pattern: Pattern, index) => {
    const arg = args[index];
    if (pattern instanceof Slot) {
      if (pattern.isFirst) readable.set(pattern.index, arg);
    } else if (pattern instanceof Shape || pattern instanceof Struct) {
      const isStruct = source.isStruct(arg);
      lines.push(
        `if (${isStruct} ? ${arg}.functor !== ${source.constant(pattern.functor)} : !${source.isVar(arg)}) break candidate;`,
      );
      pattern.args.forEach((part, position) => {
        if (!(part instanceof Slot && part.isFirst)) return;
        readable.set(part.index, `${isStruct} ? ${source.argument(arg, position)} : ""`);
      });
    } else if (typeof pattern !== "object") {
      lines.push(`if (!${source.equals(arg, pattern)} && !${source.isVar(arg)}) break candidate;`);
    }
  });
  const read = (slot: Slot): string | undefined => {
    const value = readable.get(slot.index);
    return value && source.dereferenced(value, lines);
  };
  // A later test counts only if the earlier ones surely pass, since one of those might throw.
  const passed: string[] = [];
  for (const instruction of compiled.code) {
    if (instruction.kind !== "builtin" || instruction.otherwise) break;
    const test = fastComparison(instruction.functor, instruction.args, read);
    if (!test) break;
    passed.push(...test.conditions);
    lines.push(`if (${[...passed, `!(${test.value})`].join(" && ")}) break candidate;`);
  }
  return lines.join("\n");
}
