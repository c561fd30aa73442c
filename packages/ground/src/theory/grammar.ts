/** What the `#theory` definitions say: where an atom may stand, and how its operators group. */
import { closest } from "@nonmono/base/internal";
import type { TheoryPropagator } from "@nonmono/core";
import {
  build,
  type Place,
  parse,
  type Statement,
  type Term,
  type TheoryAtomDefinition,
  type TheoryContent,
  type TheoryDefinition,
  type TheoryOperator,
} from "@nonmono/syntax";
import {
  argumentsOf,
  OPERAND,
  patternOf,
  programError,
  rewriteTerm,
  type TheoryAtom,
  theoryAtomsOf,
} from "@nonmono/syntax/internal";

interface Entry {
  readonly atom: TheoryAtomDefinition;
  readonly theory: TheoryDefinition;
}

/** A theory atom that fits its definition, with its operators grouped. */
export interface Checked extends TheoryContent {
  readonly occurrence: "head" | "body" | "directive";
  readonly isStrict: boolean;
}

export class Grammar {
  /** By `&name/arity`. */
  readonly #entries = new Map<string, Entry>();
  readonly #strict = new Set<string>();

  /** The program's own definitions win over those of the propagators. */
  constructor(statements: readonly Statement[], propagators: readonly TheoryPropagator[] = []) {
    for (const [key, entry] of entriesOf(statements)) {
      if (this.#entries.has(key)) throw fault(`${key} is defined twice`, entry.theory.place);
      this.#entries.set(key, entry);
    }
    for (const { name, grammar = "", strict } of propagators) {
      for (const [key, entry] of entriesOf(
        parse(grammar, { file: `<${name}>`, dialect: "asp" }).statements,
      )) {
        if (!this.#entries.has(key)) this.#entries.set(key, entry);
        if (strict) this.#strict.add(key);
      }
    }
  }

  check(
    { name, theory: content, place }: TheoryAtom,
    statement: Statement,
    isHead: boolean,
  ): Checked {
    const key = `${name}/${content.args.length}`;
    const entry = this.#entries.get(key);
    if (!entry) {
      const meant = closest(key, this.#entries.keys());
      const hint = meant
        ? `did you mean ${meant}?`
        : "define it with #theory, or load its propagator";
      throw programError("unknown-theory", `no theory defines ${key}`, place, hint);
    }

    const { atom, theory } = entry;
    const isFact = isHead && "body" in statement && statement.body.length === 0;
    const fits = { any: true, head: isHead, body: !isHead, directive: isFact }[atom.occurrence];
    if (!fits) throw fault(`${key} may stand only as a ${atom.occurrence}`, place);
    const { elements, guard } = content;
    if (guard && !atom.guard?.operators.includes(guard.operator)) {
      throw fault(`${key} takes no guard ${guard.operator}`, place);
    }
    const grouped = (term: Term, kind = ""): Term => {
      const definition = theory.terms.find((each) => each.name === kind);
      if (!definition)
        throw fault(`the theory ${theory.name} defines no term ${kind}`, theory.place);
      return rewriteTerm(term, (each) => group(each, definition.operators));
    };
    return {
      args: content.args,
      elements: elements.map((each) => ({
        ...each,
        terms: each.terms.map((term) => grouped(term, atom.term)),
      })),
      guard: guard && { ...guard, term: grouped(guard.term, atom.guard?.term) },
      occurrence: atom.occurrence === "directive" ? atom.occurrence : isHead ? "head" : "body",
      isStrict: this.#strict.has(key),
    };
  }
}

function entriesOf(statements: readonly Statement[]): (readonly [string, Entry])[] {
  // Each step of a session is given all definitions, its own among them.
  const theories = new Set(statements.filter((each) => each.kind === "theory"));
  return [...theories].flatMap((theory) =>
    theory.atoms.map((atom) => [`&${atom.name}/${atom.arity}`, { atom, theory }] as const),
  );
}

/** Dijkstra's shunting yard. An operator is binary where it follows an operand. */
function group(term: Term, operators: readonly TheoryOperator[]): Term {
  const pattern = patternOf(term);
  if (!pattern) return term;
  const unread = argumentsOf(term).toReversed();
  const operands: Term[] = [];
  const waiting: TheoryOperator[] = [];
  const reduce = (floor: number): void => {
    for (let top = waiting.at(-1); top && top.priority >= floor; top = waiting.at(-1)) {
      waiting.pop();
      operands.push(build.func(top.name, operands.splice(top.type === "unary" ? -1 : -2)));
    }
  };
  for (const [index, name] of pattern.entries()) {
    if (name === OPERAND) {
      operands.push(...unread.splice(-1));
      continue;
    }
    const isBinary = pattern[index - 1] === OPERAND;
    const operator = operators.find(
      (each) => each.name === name && (each.type !== "unary") === isBinary,
    );
    if (!operator)
      throw fault(
        `the theory has no ${isBinary ? "binary" : "unary"} operator ${name} here`,
        term.place,
      );
    if (isBinary) reduce(operator.priority + (operator.type === "right" ? 1 : 0));
    waiting.push(operator);
  }
  reduce(-Infinity);
  return operands[0];
}

function fault(message: string, place: Place | undefined): Error {
  return programError("bad-theory-atom", message, place);
}

/** For a caller that does not ground: the first theory atom that fits no definition throws. */
export function checkTheoryAtoms(
  statements: readonly Statement[],
  propagators?: readonly TheoryPropagator[],
): void {
  const grammar = new Grammar(statements, propagators);
  for (const statement of statements) {
    for (const atom of theoryAtomsOf(statement)) {
      grammar.check(atom, statement, statement.kind === "rule" && statement.head === atom);
    }
  }
}
