/** Writes aspif, the format between gringo and clasp (Kaminski et al., "How to build your own ASP-based system?!"). */
import { printTerm } from "@nonmono/syntax";
import { programError } from "@nonmono/syntax/internal";
import type { GroundProgram, HeuristicModifier } from "../ground-program.js";
import { isImplicit } from "./statements.js";
import { theoryLines } from "./theory.js";

/** The number that starts each kind of line. */
export const LINE = {
  end: 0,
  rule: 1,
  minimize: 2,
  project: 3,
  output: 4,
  external: 5,
  assume: 6,
  heuristic: 7,
  edge: 8,
  theory: 9,
  comment: 10,
} as const;

/** In the order of their numbers. */
export const MODIFIERS: readonly HeuristicModifier[] = [
  "level",
  "sign",
  "factor",
  "init",
  "true",
  "false",
];

export function aspifOf(program: GroundProgram): string {
  const { rules, symbols, theoryAtoms = [] } = program;
  const numbers = new Set(theoryAtoms.map(({ atom }) => atom));
  const lines = ["asp 1 0 0"];
  const write = (...fields: (string | number)[]): unknown => lines.push(fields.join(" "));
  for (let rule = 0; rule < rules.count; rule++) {
    if (isImplicit(rules, rule, (atom) => numbers.has(atom))) continue;
    const weighting = rules.weighting(rule);
    const body = weighting
      ? `1 ${narrow(weighting.bound)} ${weighted(rules.body(rule), weighting.weights)}`
      : `0 ${counted(rules.body(rule))}`;
    write(LINE.rule, rules.isChoice(rule) ? 1 : 0, counted(rules.head(rule)), body);
  }
  // An atom with no rule is false, so its negation carries a level's constant part.
  const always = -(program.atomCount + 1);
  for (const { priority, offset, literals, weights } of program.objective) {
    write(LINE.minimize, narrow(priority), weighted([...literals, always], [...weights, offset]));
  }
  if (program.projection) write(LINE.project, counted(program.projection));
  for (const { atom, modifier, weight, priority, condition } of program.heuristics) {
    write(
      LINE.heuristic,
      MODIFIERS.indexOf(modifier),
      atom,
      narrow(weight),
      narrow(priority),
      counted(condition),
    );
  }
  for (const { from, to, condition } of program.edges)
    write(LINE.edge, from, to, counted(condition));
  for (const line of theoryLines(theoryAtoms, narrow)) write(LINE.theory, line);

  const encoder = new TextEncoder();
  for (const [term, atom] of symbols.outputs()) {
    const text = printTerm(term, symbols.dialect);
    write(LINE.output, encoder.encode(text).length, text, counted(atom === 0 ? [] : [atom]));
  }
  write(LINE.end);
  return `${lines.join("\n")}\n`;
}

function counted(numbers: Iterable<number> & ArrayLike<number>): string {
  return [numbers.length, ...numbers].join(" ");
}

function weighted(literals: Iterable<number>, weights: readonly number[]): string {
  return [
    weights.length,
    ...Array.from(literals, (literal, index) => `${literal} ${narrow(weights[index])}`),
  ].join(" ");
}

function narrow(value: number): number {
  if ((value | 0) === value) return value;
  throw programError("integer-overflow", `aspif has 32-bit numbers, and ${value} does not fit`);
}
