/** The values over which contexts range: those that the programs mention, and some more. */
import { universeOf } from "@nonmono/ground/internal";
import {
  build,
  type ColumnType,
  type Goal,
  type Program,
  printTerm,
  type Term,
} from "@nonmono/syntax";
import {
  fits,
  isData,
  packedOf,
  rewriteStatement,
  subgoalsOf,
  subterms,
  termsOf,
} from "@nonmono/syntax/internal";

type Sort = "symbol" | "string" | "integer";

export class Domain {
  readonly #values = new Map<string, Term>();
  readonly #names: ReadonlySet<string>;

  /** Each sort that a column asks for gets `more` new values. */
  constructor(programs: readonly Program[], types: readonly ColumnType[], more: number) {
    const statements = programs.flatMap((program) => packedOf(program).statements);
    const written = subterms(statements.flatMap((each) => termsOf(each, rewriteStatement)));
    const cells = programs.flatMap((each) => packedOf(each).tables.flatMap(({ cells }) => cells));
    for (const program of programs) for (const term of universeOf(program)) this.#add(term);
    for (const term of [...written, ...cells.filter((cell) => typeof cell !== "number")]) {
      if (term.kind === "function" && subterms([term]).every(isData)) this.#add(term);
    }
    if (types.includes("boolean"))
      for (const name of ["true", "false"]) this.#add(build.func(name));
    this.#names = new Set(this.#values.keys());

    // To arithmetic a new symbol is no value at all.
    const calculates = written.some((term) => term.kind === "operation" && !isData(term));
    const compares = statements.some((each) => "body" in each && each.body.some(isOrdering));
    const hasNumbers = [...this.#values.values()].some(({ kind }) => kind === "integer");
    const sums = statements.some((each) => "body" in each && each.body.some(isWeighing));
    const usual = calculates || sums || (compares && hasNumbers) ? "integer" : "symbol";
    const sorts = new Set(types.flatMap((type) => sortOf(type, usual) ?? []));
    for (const sort of sorts) for (const term of this.#fresh(sort, more)) this.#add(term);
  }

  valuesOf(type: ColumnType): Term[] {
    return [...this.#values.values()].filter((term) => fits(term, type));
  }

  #add(term: Term): void {
    this.#values.set(printTerm(term), term);
  }

  #fresh(sort: Sort, count: number): Term[] {
    const found = new Map<string, Term>();
    for (const term of sort === "integer" ? this.#neighbours() : namesOf(sort)) {
      if (found.size === count) break;
      if (!this.#names.has(printTerm(term))) found.set(printTerm(term), term);
    }
    return [...found.values()];
  }

  /** Comparisons change their outcome next to the numbers that are written: above, below, between. */
  *#neighbours(): Generator<Term> {
    const numbers = [...this.#values.values()]
      .flatMap((term) => (term.kind === "integer" ? Number(term.value) : []))
      .sort((a, b) => a - b);
    const [least, greatest] = [numbers.at(0) ?? 0, numbers.at(-1) ?? 0];
    yield* [greatest + 1, least - 1, ...numbers.map((each) => each + 1), 0].map(build.integer);
    for (let step = 2n; ; step++) yield build.integer(BigInt(greatest) + step);
  }
}

function* namesOf(sort: "symbol" | "string"): Generator<Term> {
  for (let number = 1; ; number++) {
    yield sort === "symbol" ? build.func(`c${number}`) : build.string(`s${number}`);
  }
}

function sortOf(type: ColumnType, usual: Sort): Sort | undefined {
  if (type === "boolean") return undefined;
  if (type === "any") return usual;
  return type === "number" ? "integer" : type;
}

function isOrdering(goal: Goal): boolean {
  if (goal.kind !== "comparison") return subgoalsOf(goal).some(isOrdering);
  return goal.guards.some(({ comparator }) => comparator !== "=" && comparator !== "!=");
}

function isWeighing(goal: Goal): boolean {
  if (goal.kind !== "aggregate") return subgoalsOf(goal).some(isWeighing);
  return goal.function !== "count";
}
