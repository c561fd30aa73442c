/** `write/1` and its family. */
import { build, type Term } from "@nonmono/syntax";
import { type Style, writeTerm } from "@nonmono/syntax/internal";
import { builtin, countOf, type Native, type Natives } from "../builtins/native.js";
import { anyText } from "../builtins/text.js";
import type { Machine } from "../machine/machine.js";
import { unify } from "../machine/unification.js";
import { type Cell, deref, Float, Struct, Text, Var } from "../terms/cells.js";
import { Fault, instantiationError } from "../terms/fault.js";
import { elementsOf, fold } from "../terms/walks.js";
import { formatted } from "./format.js";
import { Stream } from "./output.js";
import { changing } from "./state.js";

export interface Writing extends Style {
  readonly numbervars?: boolean;
  readonly priority?: number;
}

export const PLAIN: Writing = { unquoted: true, numbervars: true };
export const QUOTED: Writing = { numbervars: true };
export const CANONICAL: Writing = { ignoresOperators: true };

export function written(machine: Machine, cell: Cell, writing: Writing): string {
  if (typeof cell === "number" || (typeof cell === "string" && writing.unquoted)) return `${cell}`;
  const leaf = (term: Cell): Term | undefined => {
    if (typeof term === "string") return build.func(term);
    if (typeof term !== "object") return { kind: "integer", value: term };
    if (term instanceof Float) return { kind: "float", value: term.value };
    if (term instanceof Text) return build.string(term.value);
    if (term instanceof Var) return build.variable(`_G${term.stamp}`);
    return writing.numbervars ? numberedVariable(term) : undefined;
  };
  const term = fold<Term>(
    cell,
    leaf,
    ({ functor }, args) => build.func(functor.name, args),
    machine,
  );
  return writeTerm(term, machine.state.notation, writing.priority, writing);
}

function numberedVariable({ functor, first }: Struct): Term | undefined {
  if (functor.name !== "$VAR" || functor.arity !== 1) return undefined;
  const number = deref(first);
  if (number === "_") return build.variable(number);
  if (typeof number !== "number" || number < 0) return undefined;
  const letter = String.fromCharCode(65 + (number % 26));
  return build.variable(`${letter}${Math.floor(number / 26) || ""}`);
}

function writingOf(options: Cell): Writing {
  const values = new Map<string, Cell>();
  for (const option of elementsOf(options)) {
    if (option instanceof Struct) values.set(option.functor.name, deref(option.first));
  }
  return {
    unquoted: values.get("quoted") !== "true",
    ignoresOperators: values.get("ignore_ops") === "true",
    numbervars: values.get("numbervars") === "true",
    isSpaced: values.get("spacing") === "next_argument",
    priority: countOf(values.get("priority") ?? 1200),
  };
}

function streamNamed(machine: Machine, name: Cell): Stream {
  const { output } = machine.state;
  if (name === "current_output") return output.current;
  if (name === "user_output" || name === "user") return output.standard;
  if (name === "user_error") return output.error;
  throw name instanceof Var ? instantiationError() : new Fault("existence_error", ["stream", name]);
}

type Wording = (machine: Machine, args: readonly Cell[], column: number) => string;

/** A predicate that writes, and its twin that takes the stream first. */
function writer(name: string, arity: number, wording: Wording): [string, Native][] {
  const write = (machine: Machine, stream: Stream, args: readonly Cell[]): boolean => {
    if (machine.state.output.captures.at(-1) !== stream) changing(machine);
    const text = wording(machine, args, stream.column);
    // Each character is a step, which puts the output under the budget.
    machine.fuel -= text.length;
    stream.write(text);
    return true;
  };
  return [
    [
      `${name}/${arity}`,
      builtin((machine, ...args) => write(machine, machine.state.output.current, args)),
    ],
    [
      `${name}/${arity + 1}`,
      builtin((machine, stream, ...args) => write(machine, streamNamed(machine, stream), args)),
    ],
  ];
}

export const WRITING: Natives = Object.fromEntries([
  ...writer("nl", 0, () => "\n"),
  ...writer("flush_output", 0, () => ""),
  ...writer("write", 1, (machine, [term]) => written(machine, term, PLAIN)),
  ...writer("writeln", 1, (machine, [term]) => `${written(machine, term, PLAIN)}\n`),
  ...writer("print", 1, (machine, [term]) => written(machine, term, QUOTED)),
  ...writer("writeq", 1, (machine, [term]) => written(machine, term, QUOTED)),
  ...writer("write_term", 2, (machine, [term, how]) => written(machine, term, writingOf(how))),
  ...writer("$format", 2, (machine, [template, args], column) =>
    formatted(machine, anyText(template), args, column),
  ),
  [
    "$formatted/3",
    builtin((machine, template, args, made) => {
      const text = formatted(machine, anyText(template), args, 0);
      machine.fuel -= text.length;
      return unify(machine, made, new Text(text));
    }),
  ],
  [
    "$capture/0",
    builtin((machine) => {
      machine.state.output.captures.push(new Stream());
      return true;
    }),
  ],
  [
    "$release/1",
    builtin((machine, text) =>
      unify(machine, text, new Text(machine.state.output.captures.pop()?.text ?? "")),
    ),
  ],
]);
