/** Writes trees in the asp dialect, such that reading the text gives the same tree. */
import { match } from "ts-pattern";
import { CONVERSE } from "../arithmetic.js";
import { isRelation, writeRelation } from "../columns/comments.js";
import { isNumericFunction } from "../datalog/numbers.js";
import { programError } from "../diagnostic.js";
import { signatureText } from "../signature.js";
import { foldTerm } from "../terms.js";
import { isOperator, OPERAND, patternOf } from "../theory.js";
import type {
  Atom,
  Conditional,
  Goal,
  Guard,
  Head,
  Literal,
  Operation,
  Statement,
  Term,
  TheoryContent,
  TheoryDefinition,
  TheoryOperator,
} from "../tree.js";
import { CONS, NIL } from "../values.js";
import { INFIXES, type Infix, PREFIX_PRECEDENCE } from "./operators.js";

interface Written {
  readonly text: string;
  readonly precedence: number;
  /** Of a list, all after its opening bracket. */
  readonly items?: string;
}

const TIGHTEST = PREFIX_PRECEDENCE + 1;
const INFIX_BY_OPERATOR = new Map(INFIXES.map((infix) => [infix.operator, infix]));

export function writeTerm(root: Term): string {
  return foldTerm<Written>(root, (term, args) => {
    if (term.kind === "operation") return writeOperation(term, args);
    if (term.kind === "interval") return writeInfix("interval", args[0], args[1]);
    if (term.kind === "function" && term.name === CONS && args.length === 2)
      return writeList(args[0], args[1]);
    return { text: writePrimary(term, args), precedence: TIGHTEST };
  }).text;
}

/** No asp text has a list, but an answer may: `dif([Y],X,f(Y))`. */
function writeList(head: Written, tail: Written): Written {
  const end = tail.text === NIL ? "]" : `|${tail.text}]`;
  const items = `${head.text}${tail.items === undefined ? end : `,${tail.items}`}`;
  return { text: `[${items}`, precedence: TIGHTEST, items };
}

// A model may have millions of terms, so this is a `switch`.
function writePrimary(
  term: Exclude<Term, { kind: "operation" | "interval" }>,
  args: Written[],
): string {
  switch (term.kind) {
    case "variable":
      return term.name;
    case "integer":
    case "float":
      return `${term.value}`;
    case "string":
      return `"${term.value.replace(/["\\]/g, "\\$&").replaceAll("\n", "\\n").replaceAll("\r", "\\r")}"`;
    case "infimum":
      return "#inf";
    case "supremum":
      return "#sup";
    case "call":
      return `@${term.name}(${commaSeparated(args)})`;
    case "function":
      if (term.name === "") return `(${commaSeparated(args)}${args.length === 1 ? "," : ""})`;
      return args.length === 0 ? term.name : `${term.name}(${commaSeparated(args)})`;
  }
}

/** `join` would copy the text of a deep term at every level; concatenation shares it. */
function commaSeparated(args: readonly Written[]): string {
  return args.reduce((text, arg, index) => (index === 0 ? arg.text : `${text},${arg.text}`), "");
}

function writeOperation(
  { operator, args: operands }: Operation,
  [left, right]: Written[],
): Written {
  if (operator === "absolute") return { text: `|${left.text}|`, precedence: TIGHTEST };
  if (operator === "negate" || operator === "complement") {
    // Without brackets, `-(3)` would be read as a negative number.
    const floor = operands[0].kind === "integer" ? Infinity : PREFIX_PRECEDENCE;
    const text = `${operator === "negate" ? "-" : "~"}${bracketed(left, floor)}`;
    return { text, precedence: PREFIX_PRECEDENCE };
  }
  if (isNumericFunction(operator)) {
    return {
      text: `@${operator}(${commaSeparated(right ? [left, right] : [left])})`,
      precedence: TIGHTEST,
    };
  }
  if (operator !== "modulo") return writeInfix(operator, left, right);
  const remainder = writeInfix("remainder", left, right);
  return writeInfix("remainder", writeInfix("add", remainder, right), right);
}

function writeInfix(operator: Infix["operator"], left: Written, right: Written): Written {
  const { token = operator, precedence = 0 } = INFIX_BY_OPERATOR.get(operator) ?? {};
  const [leftFloor, rightFloor] =
    operator === "power" ? [precedence + 1, precedence] : [precedence, precedence + 1];
  return {
    text: `${bracketed(left, leftFloor)}${token}${bracketed(right, rightFloor)}`,
    precedence,
  };
}

function bracketed({ text, precedence }: Written, floor: number): string {
  return precedence < floor ? `(${text})` : text;
}

function writeTerms(terms: readonly Term[]): string {
  return terms.map(writeTerm).join(",");
}

/** Each application of an operator gets brackets, but for the outermost. */
function writeTheoryTerm(root: Term): string {
  return foldTerm<string>(root, (term, args) => {
    const enclosed = (text: string): string => (term === root ? text : `(${text})`);
    if (term.kind !== "function") {
      const text = writeTerm(term);
      return term.kind === "operation" || text.startsWith("-") ? enclosed(text) : text;
    }
    const { name } = term;
    const applied = args.length === 1 ? [name, OPERAND] : [OPERAND, name, OPERAND];
    const pattern = patternOf(term) ?? (isOperator(name) && applied);
    if (pattern) return enclosed(writePattern(pattern, args));
    if (name === "{}" || name === NIL) return `${name[0]}${args.join(",")}${name[1]}`;
    return writePrimary(
      term,
      args.map((text) => ({ text, precedence: TIGHTEST })),
    );
  });
}

/** Only a unary symbol touches its operand. Two symbols that touch would be one operator. */
function writePattern(pattern: readonly string[], operands: readonly string[]): string {
  let next = 0;
  const pieces = pattern.map((each, at) => {
    if (each === OPERAND) return `${operands[next++]} `;
    const touches = pattern[at - 1] !== OPERAND && pattern[at + 1] === OPERAND && each !== "not";
    return touches ? each : `${each} `;
  });
  return pieces.join("").slice(0, -1);
}

function writeTheoryAtom(name: string, { args, elements, guard }: TheoryContent): string {
  const texts = elements.map(({ terms, condition }) =>
    writeConditioned(terms.map(writeTheoryTerm).join(", "), condition, terms.length === 0),
  );
  const set = writeAggregate(`${writeTerm({ kind: "function", name, args })} `, texts, []);
  return guard ? `${set} ${guard.operator} ${writeTheoryTerm(guard.term)}` : set;
}

function writeTheory({ name, terms, atoms }: TheoryDefinition): string {
  const writeOperator = ({ name, priority, type }: TheoryOperator): string =>
    `${name} : ${priority}, ${type === "unary" ? type : `binary, ${type}`}`;
  const entries = [
    ...terms.map((term) => writeAggregate(`${term.name} `, term.operators.map(writeOperator), [])),
    ...atoms.map(({ name, arity, term, guard, occurrence }) => {
      const guarded = guard ? `{ ${guard.operators.join(", ")} }, ${guard.term}, ` : "";
      return `&${name}/${arity} : ${term}, ${guarded}${occurrence}`;
    }),
  ];
  return `${writeAggregate(`#theory ${name} `, entries, [])}.`;
}

function writeAtom({ name, args, negated, theory }: Atom): string {
  if (theory) return writeTheoryAtom(name, theory);
  return `${negated ? "-" : ""}${name}${args.length > 0 ? `(${writeTerms(args)})` : ""}`;
}

export function writeGoal(goal: Goal): string {
  return match(goal)
    .with({ kind: "atom" }, writeAtom)
    .with({ kind: "boolean" }, ({ value }) => `#${value}`)
    .with({ kind: "not" }, ({ goal }) => `not ${writeGoal(goal)}`)
    .with({ kind: "comparison" }, ({ left, guards }) =>
      [writeTerm(left), ...guards.map(writeGuard)].join(" "),
    )
    .with({ kind: "conditional" }, (conditional) => writeConditional(conditional, true))
    .with({ kind: "cardinality" }, ({ elements, guards }) =>
      writeAggregate(
        "",
        elements.map((element) => writeConditional(element)),
        guards,
      ),
    )
    .with({ kind: "aggregate" }, ({ function: name, elements, guards }) => {
      const texts = elements.map(({ terms, condition }) =>
        writeConditioned(writeTerms(terms), condition, terms.length === 0),
      );
      return writeAggregate(`#${name} `, texts, guards);
    })
    .with({ kind: "and" }, { kind: "or" }, { kind: "implication" }, refuse)
    .with({ kind: "grouping" }, { kind: "update" }, refuse)
    .exhaustive();
}

function refuse({ kind, place }: Goal | Statement): never {
  throw programError("unsupported", `the asp dialect cannot write a node of kind '${kind}'`, place);
}

function writeGuard({ comparator, term }: Guard): string {
  return `${comparator} ${writeTerm(term)}`;
}

function writeAggregate(name: string, elements: string[], guards: readonly Guard[]): string {
  const set = elements.length === 0 ? `${name}{ }` : `${name}{ ${elements.join("; ")} }`;
  if (guards.length < 2) return [set, ...guards.map(writeGuard)].join(" ");
  const [left, right] = guards;
  return `${writeTerm(left.term)} ${CONVERSE[left.comparator]} ${set} ${writeGuard(right)}`;
}

function writeConditioned(
  text: string,
  condition: readonly Literal[],
  needsColon: boolean,
): string {
  if (condition.length === 0 && !needsColon) return text;
  return `${text} : ${condition.map(writeGoal).join(", ")}`.trim();
}

function writeConditional({ literal, pooled, condition }: Conditional, inBody = false): string {
  const text = pooled ? writePool([literal, ...pooled]) : writeGoal(literal);
  return writeConditioned(text, condition, inBody || pooled !== undefined);
}

/** The literals of a pool differ only in their terms. */
function writePool(literals: readonly Literal[]): string {
  const [first] = literals;
  if (first.kind === "not") {
    return `not ${writePool(literals.flatMap((each) => (each.kind === "not" ? each.goal : [])))}`;
  }
  if (first.kind === "atom") {
    const lists = literals.flatMap((each) => (each.kind === "atom" ? writeTerms(each.args) : []));
    return `${writeAtom({ ...first, args: [] })}(${lists.join(";")})`;
  }
  const chains = literals.filter((each) => each.kind === "comparison");
  const pool = (terms: Term[]): string => `(${[...new Set(terms.map(writeTerm))].join(";")})`;
  const guards = chains[0].guards.map(
    ({ comparator }, index) =>
      `${comparator} ${pool(chains.map((chain) => chain.guards[index].term))}`,
  );
  return [pool(chains.map((chain) => chain.left)), ...guards].join(" ");
}

/** A comma after a conditional literal would continue its condition. */
export function writeBody(body: readonly Goal[]): string {
  const separator = body.slice(0, -1).some((goal) => goal.kind === "conditional") ? "; " : ", ";
  return body.map(writeGoal).join(separator);
}

function writeHead(head: Head): string {
  return match(head)
    .with({ kind: "atom" }, writeAtom)
    .with({ kind: "disjunction" }, ({ elements }) => {
      const isPlain = elements.every(({ literal, pooled }) => literal.kind === "atom" && !pooled);
      return elements.map((element) => writeConditional(element)).join(isPlain ? " | " : "; ");
    })
    .with({ kind: "choice" }, (choice) => writeGoal({ ...choice, kind: "cardinality" }))
    .with({ kind: "head-aggregate" }, ({ function: name, elements, guards }) => {
      const texts = elements.map(({ terms, literal, condition }) =>
        writeConditioned(`${writeTerms(terms)} : ${writeGoal(literal)}`, condition, false).trim(),
      );
      return writeAggregate(`#${name} `, texts, guards);
    })
    .exhaustive();
}

export function writeStatement(statement: Statement): string {
  if (isRelation(statement)) return writeRelation(statement);
  if (statement.kind === "rule") {
    const head = writeHead(statement.head);
    if (statement.body.length === 0) return head === "" ? ":- ." : `${head}.`;
    return `${head}${head === "" ? "" : " "}:- ${writeBody(statement.body)}.`;
  }
  const end =
    "body" in statement && statement.body.length > 0 ? ` : ${writeBody(statement.body)}.` : ".";
  return match(statement)
    .with({ kind: "weak-constraint" }, ({ body, weight, priority, terms }) => {
      const tuple = [`${writeTerm(weight)}@${writeTerm(priority)}`, ...terms.map(writeTerm)];
      return `:~ ${writeBody(body)}. [${tuple.join(",")}]`;
    })
    .with({ kind: "show-signature" }, ({ signature }) =>
      signature ? `#show ${signatureText(signature)}.` : "#show.",
    )
    .with({ kind: "show-term" }, ({ term }) => {
      // Without brackets, `a/2` would be read as a signature.
      const isQuotient = term.kind === "operation" && term.operator === "quotient";
      return `#show ${isQuotient ? `(${writeTerm(term)})` : writeTerm(term)}${end}`;
    })
    .with({ kind: "external" }, ({ atom, value }) => {
      const text = writeTerm(value);
      return `#external ${writeAtom(atom)}${end}${text === "false" ? "" : ` [${text}]`}`;
    })
    .with({ kind: "project-atom" }, ({ atom }) => `#project ${writeAtom(atom)}${end}`)
    .with({ kind: "abducible" }, ({ atom }) => `#abducible ${writeAtom(atom)}${end}`)
    .with({ kind: "edge" }, ({ from, to }) => `#edge (${writeTerms([from, to])})${end}`)
    .with({ kind: "heuristic" }, ({ atom, weight, priority, modifier }) => {
      const bias = `${writeTerm(weight)}@${writeTerms([priority, modifier])}`;
      return `#heuristic ${writeAtom(atom)}${end} [${bias}]`;
    })
    .with(
      { kind: "declaration" },
      ({ property, signature }) => `#${property} ${signatureText(signature)}.`,
    )
    .with(
      { kind: "constant" },
      ({ name, term, overrides }) =>
        `#const ${name} = ${writeTerm(term)}.${overrides ? " [override]" : ""}`,
    )
    .with(
      { kind: "part" },
      ({ name, parameters }) =>
        `#program ${name}${parameters.length > 0 ? `(${parameters.join(",")})` : ""}.`,
    )
    .with({ kind: "theory" }, writeTheory)
    .with({ kind: "incremental" }, () => "#include <incmode>.")
    .with(
      { kind: "component" },
      ({ name, above }) => `#component ${name}${above.length > 0 ? ` < ${above.join(", ")}` : ""}.`,
    )
    .with({ kind: "exception" }, { kind: "directive" }, refuse)
    .exhaustive();
}
