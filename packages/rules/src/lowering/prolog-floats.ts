/**
 * Where floats can reach a Prolog program's arithmetic. Among integers alone, `=:=` is equality and
 * `+` can be undone, and joins gain much from both. With floats neither is so: `1 =:= 1.0` holds,
 * and `0.1 + 1 - 1` is not `0.1`.
 */
import type { Program, Statement, Term } from "@nonmono/syntax";
import { goalAsTerm, packedOf, programError, subterms } from "@nonmono/syntax/internal";

export type Numbers = "integers" | "floats";

/** What is lowered in one way for integers, and in another for floats. */
const SENSITIVE = new Set(["=:=", "=\\=", "@<", "@=<", "@>", "@>=", "min", "max"]);

const known = new WeakMap<Program, Numbers>();

export function numbersOf(program: Program): Numbers {
  const numbers = known.get(program) ?? (hasFloats(program) ? "floats" : "integers");
  known.set(program, numbers);
  return numbers;
}

/** Throws where the goal brings floats to rules that have been read for integers. */
export function numbersOfGoal(goal: readonly Term[], program: Program): Numbers {
  const float = subterms(goal).find(mayBeFloat);
  if (!float || numbersOf(program) === "floats") return numbersOf(program);

  const bodies = packedOf(program).statements.flatMap(bodyOf);
  const test = subterms(bodies).find(isSensitive);
  if (!test) return "floats";
  const message = "a float may come from the goal, but the program compares integers only";
  const hint = "state the float in a fact of the program, or ask the query under sldnf";
  throw programError("unsupported", message, float.place, hint);
}

function hasFloats(program: Program): boolean {
  const { statements, tables } = packedOf(program);
  const holdsFloat = (term: Term): boolean =>
    "args" in term ? subterms([term]).some(mayBeFloat) : mayBeFloat(term);
  return (
    statements.some((each) => [...headOf(each), ...bodyOf(each)].some(holdsFloat)) ||
    tables.some(({ cells }) => cells.some((cell) => typeof cell !== "number" && holdsFloat(cell)))
  );
}

function headOf(statement: Statement): readonly Term[] {
  return statement.kind === "rule" && statement.head.kind === "atom" ? statement.head.args : [];
}

function bodyOf(statement: Statement): Term[] {
  return statement.kind === "rule" ? statement.body.map(goalAsTerm) : [];
}

/** A float, or a power whose exponent may be negative. */
function mayBeFloat(term: Term): boolean {
  if (term.kind !== "function" && term.kind !== "operation") return term.kind === "float";
  const name = term.kind === "function" ? term.name : term.operator;
  if (term.args.length !== 2 || (name !== "**" && name !== "^")) return false;
  const [, exponent] = term.args;
  return exponent.kind !== "integer" || exponent.value < 0;
}

function isSensitive(term: Term): boolean {
  return term.kind === "function" && term.args.length === 2 && SENSITIVE.has(term.name);
}
