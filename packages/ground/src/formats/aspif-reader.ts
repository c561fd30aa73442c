/** Reads aspif as a program, so that every semantics can run it. */
import {
  build,
  createProgram,
  type FunctionTerm,
  type ParseOptions,
  type Place,
  type Program,
  ProgramError,
  parseTerm,
  printTerm,
  type Signature,
  type Source,
  type Statement,
  type Term,
} from "@nonmono/syntax";
import {
  checkText,
  isOperator,
  programError,
  signatureOf,
  signatureText,
  subterms,
  termAsAtom,
} from "@nonmono/syntax/internal";
import type { NumberedTheoryAtom, NumberedTheoryElement } from "../ground-program.js";
import { LINE, MODIFIERS } from "./aspif-writer.js";
import { StatementMaker } from "./statements.js";
import { BRACKETS, definitionOf, THEORY_LINE, theoryAtomNode } from "./theory.js";

const NUMBERED = "_aspif";
const EXTERNAL_VALUES = ["free", "true", "false", "release"];

/** Whether a text starts with the header of aspif. */
export function isAspif(text: string): boolean {
  return /^\s*asp \d+ \d+ \d+/.test(text);
}

/**
 * The program that an aspif text stands for. An output that spells an atom becomes that atom, and
 * the numbered atoms are hidden. Throws a `ProgramError` at the first fault.
 */
export function parseAspif(
  text: string,
  { file = "<aspif>" }: Pick<ParseOptions, "file"> = {},
): Program {
  checkText(text);
  const fields = new Fields({ file, text });
  const header = fields.restOfLine();
  if (!/^asp 1 \d+ \d+( |$)/.test(header)) throw fields.fault("expected the header 'asp 1 0 0'");
  const reader = new LineReader(fields);
  const statements: Statement[] = [];
  for (let kind = fields.integer(); kind !== LINE.end; kind = fields.integer()) {
    const { start } = fields.place;
    for (const statement of reader.read(kind))
      statements.push({ ...statement, place: { ...fields.place, start } });
    if (fields.restOfLine(false) !== "") throw fields.fault("this line has too many fields");
  }
  if (fields.restOfLine() !== "")
    throw fields.fault("aspif with several steps is not supported", "unsupported");
  const shows = [undefined, ...reader.shown.values()].map(
    (signature): Statement => ({ kind: "show-signature", signature }),
  );
  const defined: Statement = {
    kind: "declaration",
    property: "defined",
    signature: { name: NUMBERED, arity: 1, negated: false },
  };
  return createProgram([...statements, ...reader.theoryStatements(), ...shows, defined]);
}

class LineReader {
  readonly shown = new Map<string, Signature>();
  readonly #fields: Fields;
  readonly #heads = new Set<number>();
  readonly #terms = new Map<number, Term>();
  readonly #elements = new Map<number, NumberedTheoryElement>();
  readonly #theoryAtoms: NumberedTheoryAtom[] = [];
  readonly #maker = new StatementMaker((atom) => build.atom(NUMBERED, [build.integer(atom)]));

  constructor(fields: Fields) {
    this.#fields = fields;
  }

  read(kind: number): Statement[] {
    const fields = this.#fields;
    const maker = this.#maker;
    switch (kind) {
      case LINE.rule:
        return [this.#rule()];
      case LINE.minimize: {
        const priority = fields.integer();
        const penalties = fields
          .weighted()
          .map(([literal, weight]) => maker.penalty(weight, priority, [literal]));
        return [maker.penalty(0, priority, []), ...penalties];
      }
      case LINE.project:
        // No atom has the number 0, so this selects none, even where the line lists none.
        return [0, ...fields.list(() => fields.atom())].map((atom) => maker.project(atom));
      case LINE.output:
        return [this.#output(termOf(fields.bytes(fields.integer(0))), fields.literals())];
      case LINE.external: {
        const atom = maker.atom(fields.atom());
        return [
          { kind: "external", atom, body: [], value: build.func(fields.oneOf(EXTERNAL_VALUES)) },
        ];
      }
      case LINE.assume:
        return fields.literals().map((literal) => maker.rule([], [-literal], false));
      case LINE.heuristic: {
        const [modifier, atom] = [fields.oneOf(MODIFIERS), fields.atom()];
        const [weight, priority] = [fields.integer(), fields.integer()];
        return [
          maker.heuristic({ atom, modifier, weight, priority, condition: fields.literals() }),
        ];
      }
      case LINE.edge:
        return [
          maker.edge({
            from: fields.integer(),
            to: fields.integer(),
            condition: fields.literals(),
          }),
        ];
      case LINE.comment:
        fields.restOfLine(false);
        return [];
      case LINE.theory:
        this.#theoryLine();
        return [];
      default:
        throw fields.fault(`aspif has no statement of type ${kind}`);
    }
  }

  /** A theory atom follows its numbered atom where rules define that, and else decides it. */
  theoryStatements(): Statement[] {
    const maker = this.#maker;
    const links = this.#theoryAtoms.map((each): Statement => {
      const { atom, place } = each;
      const node = { ...theoryAtomNode(each, maker), place };
      if (atom === 0) return { ...build.rule(node), place };
      const numbered = maker.atom(atom);
      return {
        ...(this.#heads.has(atom) ? build.rule(node, [numbered]) : build.rule(numbered, [node])),
        place,
      };
    });
    return [...definitionOf(this.#theoryAtoms), ...links];
  }

  #theoryLine(): void {
    const fields = this.#fields;
    const known = <Item>(items: ReadonlyMap<number, Item>, number = fields.integer(0)): Item => {
      const item = items.get(number);
      if (!item) throw fields.fault("no earlier line defines this number");
      return item;
    };
    const term = (): Term => known(this.#terms);
    const named = (number?: number): FunctionTerm => {
      const found = known(this.#terms, number);
      if (found.kind !== "function") throw fields.fault("expected the number of a name");
      return found;
    };

    const kind = fields.integer(0);
    const number = fields.integer(0);
    if (kind === THEORY_LINE.number) {
      this.#terms.set(number, build.integer(fields.integer()));
    } else if (kind === THEORY_LINE.symbol) {
      const text = fields.bytes(fields.integer(0));
      this.#terms.set(
        number,
        /^[^"#]/.test(text) && isOperator(text) ? build.func(text) : termOf(text),
      );
    } else if (kind === THEORY_LINE.compound) {
      const functor = fields.integer(-BRACKETS.length);
      const name = functor < 0 ? BRACKETS[-1 - functor] : named(functor).name;
      this.#terms.set(number, build.func(name, fields.list(term)));
    } else if (kind === THEORY_LINE.element) {
      this.#elements.set(number, { terms: fields.list(term), condition: fields.literals() });
    } else if (kind === THEORY_LINE.atom || kind === THEORY_LINE.guarded) {
      const { name, args } = named();
      const elements = fields.list(() => known(this.#elements));
      const guard =
        kind === THEORY_LINE.guarded ? { operator: named().name, term: term() } : undefined;
      const occurrence = number === 0 ? "directive" : "head";
      this.#theoryAtoms.push({
        atom: number,
        name,
        args,
        elements,
        guard,
        occurrence,
        place: fields.place,
      });
    } else {
      throw fields.fault(`aspif has no theory statement of type ${kind}`);
    }
  }

  #rule(): Statement {
    const fields = this.#fields;
    const isChoice = fields.oneOf([false, true]);
    const head = fields.list(() => fields.atom());
    for (const atom of head) this.#heads.add(atom);
    if (!fields.oneOf([false, true])) return this.#maker.rule(head, fields.literals(), isChoice);
    const bound = fields.integer();
    const pairs = fields.weighted(0);
    const weighting = { bound, weights: pairs.map(([, weight]) => weight) };
    return this.#maker.rule(
      head,
      pairs.map(([literal]) => literal),
      isChoice,
      weighting,
    );
  }

  #output(term: Term, condition: readonly number[]): Statement {
    const atom = termAsAtom(term);
    if (!atom || atom.negated || atom.name === NUMBERED) return this.#maker.show(term, condition);
    this.shown.set(signatureText(signatureOf(atom)), signatureOf(atom));
    return build.rule(atom, this.#maker.literals(condition));
  }
}

/** An output may be any text. It is a string, unless it is how a ground term is printed. */
function termOf(text: string): Term {
  try {
    const term = parseTerm(text);
    return subterms([term]).every(isValue) && printTerm(term) === text ? term : build.string(text);
  } catch (error) {
    if (error instanceof ProgramError) return build.string(text);
    throw error;
  }
}

/** Whether evaluation leaves the term as it is, given that it so leaves the subterms. */
function isValue(term: Term): boolean {
  if (term.kind === "operation")
    return term.operator === "negate" && term.args[0].kind === "function";
  if (term.kind === "integer") return Number.isSafeInteger(Number(term.value));
  return !["variable", "interval", "call"].includes(term.kind);
}

class Fields {
  readonly #source: Source;
  readonly #number = /\s*(-?\d{1,15})(?!\S)/y;
  #start = 0;
  #end = 0;

  constructor(source: Source) {
    this.#source = source;
  }

  /** Of the field read last. */
  get place(): Place {
    return { source: this.#source, start: this.#start, end: this.#end };
  }

  fault(message: string, code: string = "syntax"): Error {
    return programError(code, message, this.place);
  }

  integer(least: number = -Infinity): number {
    this.#number.lastIndex = this.#end;
    const digits = this.#number.exec(this.#source.text)?.[1];
    if (digits === undefined) {
      throw this.fault(
        this.restOfLine() === "" ? "the text ends before its closing 0" : "expected a number",
      );
    }
    this.#end = this.#number.lastIndex;
    this.#start = this.#end - digits.length;
    if (Number(digits) < least) throw this.fault(`expected a number of at least ${least}`);
    return Number(digits);
  }

  atom(): number {
    return this.integer(1);
  }

  oneOf<Value>(values: readonly Value[]): Value {
    const index = this.integer(0);
    if (index >= values.length) throw this.fault(`expected a number below ${values.length}`);
    return values[index];
  }

  list<Item>(readItem: () => Item): Item[] {
    const items: Item[] = [];
    for (let left = this.integer(0); left > 0; left--) items.push(readItem());
    return items;
  }

  literals(): number[] {
    return this.list(() => this.#literal());
  }

  weighted(leastWeight?: number): (readonly [literal: number, weight: number])[] {
    return this.list(() => [this.#literal(), this.integer(leastWeight)]);
  }

  /** After one space, a text whose length is given in bytes of UTF-8. */
  bytes(count: number): string {
    const { text } = this.#source;
    this.#start = ++this.#end;
    for (let left = count; left > 0; ) {
      const code = text.codePointAt(this.#end);
      if (code === undefined) throw this.fault("the text ends inside an output");
      left -= code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
      this.#end += code < 0x10000 ? 1 : 2;
    }
    return text.slice(this.#start, this.#end);
  }

  restOfLine(skipsBlankLines: boolean = true): string {
    const rest = skipsBlankLines ? /\s*([^\r\n]*)/y : /[ \t]*([^\r\n]*)/y;
    rest.lastIndex = this.#end;
    const text = rest.exec(this.#source.text)?.[1] ?? "";
    if (text !== "") [this.#start, this.#end] = [rest.lastIndex - text.length, rest.lastIndex];
    return text;
  }

  #literal(): number {
    const literal = this.integer();
    if (literal === 0) throw this.fault("0 is no literal");
    return literal;
  }
}
