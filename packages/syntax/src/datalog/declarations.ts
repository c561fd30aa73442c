/**
 * DES's declarations. `type` names a predicate's columns, and keys and dependencies on those
 * columns stand for strong constraints.
 */
import { definedAtoms } from "../analysis/occurrences.js";
import { atom, comparison, constraint, func, not, variable } from "../build.js";
import { isInput } from "../columns/comments.js";
import { type ProgramError, programError } from "../diagnostic.js";
import { elementsOf, is, operandsOf } from "../prolog/shapes.js";
import { predicateOf, signatureOf, signatureText } from "../signature.js";
import type { Place } from "../source.js";
import type {
  Atom,
  Column,
  ColumnType,
  FunctionTerm,
  Goal,
  Relation,
  Rule,
  Signature,
  Statement,
  Term,
} from "../tree.js";

const DECLARATIONS = [
  "type/1",
  "type/2",
  "pk/2",
  "ck/2",
  "fk/4",
  "fd/3",
  "nn/2",
  "mode/1",
  "solve/1",
];

/** What may follow a `#`, before a name and an arity. */
export const KEYWORDS = ["transaction", "abducible", "retractable"] as const;

export function isDeclaration(term: Term, defined: ReadonlySet<string>): boolean {
  return operandsOf(term, ",").every((each) => {
    const signature = each.kind === "function" ? `${each.name}/${each.args.length}` : "";
    // A program may have a predicate type/2 of its own, but hardly one with these arguments.
    const isNested =
      "args" in each && each.args.some((arg) => "args" in arg && arg.args.length > 0);
    return DECLARATIONS.includes(signature) && (isNested || !defined.has(signature));
  });
}

/** The database: all but the transactions, which say how it may change. */
export function withoutTransactions(statements: readonly Statement[]): readonly Statement[] {
  const transactions = transactionsOf(statements);
  if (transactions.size === 0) return statements;
  return statements.filter(
    (each) => !definedAtoms(each).some((head) => transactions.has(predicateOf(head))),
  );
}

export function transactionsOf(statements: readonly Statement[]): Set<string> {
  return new Set(
    statements.flatMap((each) =>
      each.kind === "declaration" && each.property === "transaction"
        ? signatureText(each.signature)
        : [],
    ),
  );
}

/** The predicates that have a type or an update, or may be assumed. They count as defined, even with no tuple. */
export function declaredPredicates(statements: readonly Statement[]): Signature[] {
  const typed = [...columnsOf(declarationsIn(statements))].map(([name, columns]) => {
    return { name, arity: columns.length, negated: false };
  });
  const goals = statements.flatMap((statement) =>
    statement.kind === "rule" ? statement.body : [],
  );
  return [
    ...typed,
    ...statements.flatMap((each) => (isInput(each) ? each.signature : [])),
    ...statements.flatMap((each) =>
      each.kind === "declaration" && each.property === "abducible" ? each.signature : [],
    ),
    ...goals.flatMap((goal) => (goal.kind === "update" ? signatureOf(goal.atom) : [])),
  ];
}

/** The strong constraints that keys and functional dependencies stand for. */
export function constraintsOf(statements: readonly Statement[]): Rule[] {
  const declarations = declarationsIn(statements);
  const columns = columnsOf(declarations);
  const tableOf = (name: Term): Table => new Table(name, columns);

  return declarations.flatMap(({ name, args, place }) => {
    const at = (body: Goal[]): Rule => ({ ...constraint(body), place });
    if (name === "fk") {
      return at(foreignKey(tableOf(args[0]), args[1], tableOf(args[2]), args[3]));
    }
    if (name !== "pk" && name !== "ck" && name !== "fd") return [];
    const table = tableOf(args[0]);
    const dependent = name === "fd" ? table.positions(args[2]) : [...table.columns.keys()];
    return at(dependency(table, table.positions(args[1]), dependent));
  });
}

/** Two tuples agree on the key, and differ in a column that depends on it. */
function dependency(table: Table, key: readonly number[], dependent: readonly number[]): Goal[] {
  const first = table.atom((column) => `A${column + 1}`);
  const second = table.atom((column) => `${key.includes(column) ? "A" : "B"}${column + 1}`);
  const [left, right] = [first, second].map(({ args }) =>
    func(
      "row",
      dependent.map((column) => args[column]),
    ),
  );
  return [first, second, comparison(left, "<", right)];
}

/** A tuple refers to none in the target. */
function foreignKey(source: Table, from: Term, target: Table, to: Term): Goal[] {
  const [referring, referred] = [source.positions(from), target.positions(to)];
  if (referring.length !== referred.length) {
    throw programError("bad-declaration", "the two lists of columns differ in length", to.place);
  }
  const nameAt = (column: number): string =>
    referred.includes(column) ? `A${referring[referred.indexOf(column)] + 1}` : "_";
  return [source.atom((column) => `A${column + 1}`), not(target.atom(nameAt))];
}

class Table {
  readonly columns: readonly string[];
  readonly #name: string;

  constructor(name: Term, declared: ReadonlyMap<string, readonly string[]>) {
    this.#name = nameOf(name);
    const columns = declared.get(this.#name);
    if (!columns) {
      const hint = `name its columns, as in ':- type(${this.#name}(id:string)).'`;
      throw programError("bad-declaration", `${this.#name} has no type`, name.place, hint);
    }
    this.columns = columns;
  }

  positions(list: Term): number[] {
    return (elementsOf(list) ?? [list]).map((column) => {
      const position = this.columns.indexOf(nameOf(column));
      if (position >= 0) return position;
      const hint = `its columns are ${this.columns.join(", ")}`;
      throw programError("bad-declaration", `${this.#name} has no such column`, column.place, hint);
    });
  }

  atom(nameAt: (column: number) => string): Atom {
    return atom(
      this.#name,
      this.columns.map((_, column) => variable(nameAt(column))),
    );
  }
}

function declarationsIn(statements: readonly Statement[]): FunctionTerm[] {
  return statements
    .flatMap((statement) => (statement.kind === "directive" ? operandsOf(statement.term, ",") : []))
    .filter((term) => term.kind === "function");
}

function columnsOf(declarations: readonly FunctionTerm[]): Map<string, string[]> {
  return new Map(
    declarations
      .filter(({ name }) => name === "type")
      .map((each) => [nameOf(each.args[0]), columnTermsOf(each).map(columnNameOf)]),
  );
}

/** From `type(p(id:int))` and `type(p,[id:int])`. */
function columnTermsOf({ args: [table, list] }: FunctionTerm): readonly Term[] {
  return list ? (elementsOf(list) ?? []) : table.kind === "function" ? table.args : [];
}

/** A column that has only a type has no name. */
function columnNameOf(column: Term): string {
  return is(column, ":", 2) ? nameOf(column.args[0]) : "_";
}

/** DES's strings are atoms. Its dates and times are compound terms. */
const TYPES: readonly (readonly [RegExp, ColumnType])[] = [
  [/^(string|varchar2?|char|text)$/, "symbol"],
  [/^(int|integer|smallint)$/, "integer"],
  [/^(float|real|number|decimal|numeric)$/, "number"],
];

/** What `:- type` says of each table. One that is malformed is left to `constraintsOf` to refuse. */
export function typedTables(
  statements: readonly Statement[],
): Pick<Relation, "signature" | "columns" | "place">[] {
  return declarationsIn(statements).flatMap((declaration) => {
    const {
      name,
      args: [table],
      place,
    } = declaration;
    if (name !== "type" || table?.kind !== "function") return [];
    const columns = columnTermsOf(declaration).map((term, at): Column => {
      const [label, type] = is(term, ":", 2) ? term.args : [undefined, term];
      const word = type.kind === "function" ? type.name : "";
      return {
        name: label?.kind === "function" ? label.name : `column${at + 1}`,
        type: TYPES.find(([spelling]) => spelling.test(word))?.[1] ?? "any",
      };
    });
    return {
      signature: { name: table.name, arity: columns.length, negated: false },
      columns,
      place,
    };
  });
}

function nameOf(term: Term): string {
  if (term.kind === "function") return term.name;
  throw programError("bad-declaration", "expected a name", term.place);
}

/** For a rule or a query that calls a transaction. */
export function calledTransaction(
  predicate: string,
  place: Place | undefined,
  hint: string = "run it with 'transact'",
): ProgramError {
  const message = `${predicate} is a transaction, and only a transaction can call it`;
  return programError("usage", message, place, hint);
}
