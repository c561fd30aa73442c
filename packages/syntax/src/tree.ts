/**
 * The syntax tree of all three dialects. Nodes are immutable, and carry a place where they come
 * from a text.
 *
 * A pool, as in `p(a;b)`, abbreviates several statements or elements, and the parser writes them
 * out. Prolog's control constructs are atoms whose arguments are terms, as they are in Prolog.
 */
import type { Place } from "./source.js";

/** What every node has. */
export interface SyntaxNode {
  /** Where it stands, if it comes from a text. */
  readonly place?: Place;
}

// Terms

/** An argument of an atom. `toValue` makes a ground one a plain JavaScript value. */
export type Term =
  | Variable
  | IntegerTerm
  | FloatTerm
  | StringTerm
  | FunctionTerm
  | Extremum
  | Operation
  | Interval
  | ExternalCall;

/** Each variable named `_` differs from every other. */
export interface Variable extends SyntaxNode {
  readonly kind: "variable";
  readonly name: string;
}

/** The value is a `bigint` exactly where it is no safe integer. */
export interface IntegerTerm extends SyntaxNode {
  readonly kind: "integer";
  readonly value: number | bigint;
}

/** A number with a fraction or an exponent. The asp dialect has none. */
export interface FloatTerm extends SyntaxNode {
  readonly kind: "float";
  readonly value: number;
}

/** Text in double quotes. The value has no quotes and no escapes. */
export interface StringTerm extends SyntaxNode {
  readonly kind: "string";
  readonly value: string;
}

/** A constant has no arguments, a tuple has the name "", and lists are made of `[|]` and `[]`. */
export interface FunctionTerm extends SyntaxNode {
  readonly kind: "function";
  readonly name: string;
  readonly args: readonly Term[];
}

/** `#inf` and `#sup`, the least and the greatest of all terms. */
export interface Extremum extends SyntaxNode {
  readonly kind: "infimum" | "supremum";
}

/** `negate` also makes the classically negated term `-f(a)`. */
export type UnaryOperator = "negate" | "absolute" | "complement";

/** `quotient` rounds towards zero, `remainder` belongs to it, and `modulo` rounds down. */
export type BinaryOperator =
  | "add"
  | "subtract"
  | "multiply"
  | "quotient"
  | "remainder"
  | "modulo"
  | "power"
  | "and"
  | "or"
  | "xor";

/** Datalog's arithmetic, by its spelling there. It takes floats too, and is never solved for. */
export type NumericFunction =
  | ("+" | "-" | "*" | "/" | "//" | "div" | "mod" | "rem" | "**" | "<<" | ">>")
  | ("min" | "max" | "gcd" | "neg" | "abs" | "sign" | "float")
  | ("round" | "truncate" | "floor" | "ceiling")
  | ("sqrt" | "exp" | "log" | "sin" | "cos" | "tan" | "asin" | "acos" | "atan");

/** Arithmetic that is evaluated where it stands. Prolog's `1+2` is a function term instead. */
export interface Operation extends SyntaxNode {
  readonly kind: "operation";
  readonly operator: UnaryOperator | BinaryOperator | NumericFunction;
  readonly args: readonly Term[];
}

/** `low..high` */
export interface Interval extends SyntaxNode {
  readonly kind: "interval";
  readonly args: readonly [low: Term, high: Term];
}

/** `@name(args)`, a call of a function that the library's caller supplies. */
export interface ExternalCall extends SyntaxNode {
  readonly kind: "call";
  readonly name: string;
  readonly args: readonly Term[];
}

// Literals

/** `negated` marks `-p`: classical negation in asp, and a restricting atom in datalog. */
export interface Atom extends SyntaxNode {
  readonly kind: "atom";
  readonly name: string;
  readonly args: readonly Term[];
  readonly negated: boolean;
  /** Makes it a theory atom. Its name then starts with `&`, and `args` is empty. */
  readonly theory?: TheoryContent;
}

/**
 * What follows the name in `&name(args) { terms : condition; … } operator term`.
 *
 * A theory term is a function term. `{a}` and `[a]` have the names `{}` and `[]`. Operators wait for
 * their `#theory` in the name of a term over their operands: that of `-a * b` is `- _ * _`.
 */
export interface TheoryContent {
  readonly args: readonly Term[];
  readonly elements: readonly AggregateElement[];
  readonly guard?: { readonly operator: string; readonly term: Term };
}

/** A relation between terms, in one spelling for all dialects. */
export type Comparator = "=" | "!=" | "<" | "<=" | ">" | ">=";

/** The right half of a comparison. What stands to its left is the guarded value. */
export interface Guard {
  readonly comparator: Comparator;
  readonly term: Term;
}

/** Several guards make a chain: each term of `1 < X < 5` is compared with the one before. */
export interface Comparison extends SyntaxNode {
  readonly kind: "comparison";
  readonly left: Term;
  readonly guards: readonly Guard[];
}

/** `#true` and `#false` */
export interface BooleanLiteral extends SyntaxNode {
  readonly kind: "boolean";
  readonly value: boolean;
}

/** Negation as failure. `not not a` is one inside another. */
export interface Not<Negated> extends SyntaxNode {
  readonly kind: "not";
  readonly goal: Negated;
}

/** What may stand in a condition. */
export type Literal = Atom | Comparison | BooleanLiteral | Not<Literal>;

// Bodies

/** What may stand in the body of a rule. */
export type Goal =
  | Atom
  | Comparison
  | BooleanLiteral
  | Not<Goal>
  | Conditional
  | Cardinality
  | Aggregate
  | Junction
  | Implication
  | Grouping
  | Update;

/** `literal : condition`. As an element of a head or a cardinality, the condition may be empty. */
export interface Conditional extends SyntaxNode {
  readonly kind: "conditional";
  readonly literal: Literal;
  /**
   * The further literals of a pool that cannot be written out, as in `p(1;2) : c`. In a body one
   * of the pool must hold, and in a disjunction all do.
   */
  readonly pooled?: readonly Literal[];
  readonly condition: readonly Literal[];
}

/** `1 { a : c; b } 2` in a body. All guards read from the count outwards: here `>= 1`, `<= 2`. */
export interface Cardinality extends SyntaxNode {
  readonly kind: "cardinality";
  readonly elements: readonly Conditional[];
  readonly guards: readonly Guard[];
}

/** `sum+` adds only the positive weights. */
export type AggregateFunction = "count" | "sum" | "sum+" | "min" | "max";

/** `#sum { W,X : w(X,W) } > 3` in a body. */
export interface Aggregate extends SyntaxNode {
  readonly kind: "aggregate";
  readonly function: AggregateFunction;
  readonly elements: readonly AggregateElement[];
  readonly guards: readonly Guard[];
}

/** `terms : condition` */
export interface AggregateElement {
  readonly terms: readonly Term[];
  readonly condition: readonly Literal[];
}

/** Datalog's `(a, b)` and `a ; b`. */
export interface Junction extends SyntaxNode {
  readonly kind: "and" | "or";
  readonly goals: readonly Goal[];
}

/** Datalog's `premise /\ premise => goal`. */
export interface Implication extends SyntaxNode {
  readonly kind: "implication";
  readonly premises: readonly (Rule | Exception)[];
  readonly goal: Goal;
}

/**
 * Datalog's `group_by`, `distinct` and aggregate predicates: one answer for each group. Those of
 * the goal's other variables that also occur outside it are parameters.
 */
export interface Grouping extends SyntaxNode {
  readonly kind: "grouping";
  readonly goal: Goal;
  readonly by: readonly Term[];
  readonly summaries: readonly Summary[];
}

/** `result = function(term)` over the answers in a group. Only a count may lack the term. */
export interface Summary {
  readonly function: "count" | "sum" | "min" | "max" | "avg";
  readonly term?: Term;
  readonly result: Term;
}

/** `+a` and `-a` in the rule of a datalog transaction. */
export interface Update extends SyntaxNode {
  readonly kind: "update";
  readonly change: "insert" | "delete";
  readonly atom: Atom;
}

// Heads

/** What may stand before `:-`. */
export type Head = Atom | Disjunction | Choice | HeadAggregate;

/** With no elements, the head of a constraint. A head such as `not a` is one with one element. */
export interface Disjunction extends SyntaxNode {
  readonly kind: "disjunction";
  readonly elements: readonly Conditional[];
}

/** `1 { a : c; b } 2` in a head. */
export interface Choice extends SyntaxNode {
  readonly kind: "choice";
  readonly elements: readonly Conditional[];
  readonly guards: readonly Guard[];
}

/** `#sum { W,X : take(X) : w(X,W) } = 5` in a head. */
export interface HeadAggregate extends SyntaxNode {
  readonly kind: "head-aggregate";
  readonly function: AggregateFunction;
  readonly elements: readonly HeadAggregateElement[];
  readonly guards: readonly Guard[];
}

/** `terms : literal : condition` */
export interface HeadAggregateElement extends AggregateElement {
  readonly literal: Literal;
}

// Statements

/** What a program is a list of. */
export type Statement =
  | Rule
  | WeakConstraint
  | ShowSignature
  | ShowTerm
  | External
  | ProjectAtom
  | Edge
  | Heuristic
  | Declaration
  | Relation
  | ConstantDefinition
  | ProgramPart
  | IncrementalMode
  | Abducible
  | Component
  | Exception
  | TheoryDefinition
  | Directive;

/** A predicate: `p/2`, or with `negated`, `-p/2`. */
export interface Signature {
  readonly name: string;
  readonly arity: number;
  readonly negated: boolean;
}

/** A statement with a body. */
export interface WithBody extends SyntaxNode {
  readonly body: readonly Goal[];
}

/** `head :- body.` A fact has an empty body, and a constraint an empty disjunction as its head. */
export interface Rule extends WithBody {
  readonly kind: "rule";
  readonly head: Head;
}

/** `:~ body. [weight@priority, terms]`. Each element of `#minimize` and `#maximize` is one. */
export interface WeakConstraint extends WithBody {
  readonly kind: "weak-constraint";
  readonly weight: Term;
  readonly priority: Term;
  readonly terms: readonly Term[];
}

/** `#show p/1.`, or with no signature `#show.` */
export interface ShowSignature extends SyntaxNode {
  readonly kind: "show-signature";
  readonly signature?: Signature;
}

/** `#show term : body.` */
export interface ShowTerm extends WithBody {
  readonly kind: "show-term";
  readonly term: Term;
}

/** `#external atom : body. [value]` */
export interface External extends WithBody {
  readonly kind: "external";
  readonly atom: Atom;
  readonly value: Term;
}

/** `#project atom : body.` */
export interface ProjectAtom extends WithBody {
  readonly kind: "project-atom";
  readonly atom: Atom;
}

/** `#edge (from,to) : body.` */
export interface Edge extends WithBody {
  readonly kind: "edge";
  readonly from: Term;
  readonly to: Term;
}

/** `#heuristic atom : body. [weight@priority, modifier]` */
export interface Heuristic extends WithBody {
  readonly kind: "heuristic";
  readonly atom: Atom;
  readonly weight: Term;
  readonly priority: Term;
  readonly modifier: Term;
}

/** `#defined p/1.` and `#project p/1.`, and datalog's `#transaction`, `#abducible` and `#retractable`. */
export interface Declaration extends SyntaxNode {
  readonly kind: "declaration";
  readonly property: "defined" | "project" | "transaction" | "abducible" | "retractable";
  readonly signature: Signature;
}

/** `%! input name(column: type, …).` and `%! output …`. To other systems these are comments. */
export interface Relation extends SyntaxNode {
  readonly kind: "declaration";
  readonly property: "input" | "output";
  readonly signature: Signature;
  readonly columns: readonly Column[];
}

/** One argument of a declared predicate. */
export interface Column {
  readonly name: string;
  readonly type: ColumnType;
}

/** A `string` is `"ann"`, a `symbol` is `ann`, and a `boolean` is the symbol `true` or `false`. */
export type ColumnType = "string" | "symbol" | "integer" | "number" | "boolean" | "any";

/** `#const name = term.` One that overrides wins over one that does not. */
export interface ConstantDefinition extends SyntaxNode {
  readonly kind: "constant";
  readonly name: string;
  readonly term: Term;
  readonly overrides: boolean;
}

/** `#program name(parameters).` The statements below it belong to that part. */
export interface ProgramPart extends SyntaxNode {
  readonly kind: "part";
  readonly name: string;
  readonly parameters: readonly string[];
}

/** `#include <incmode>.` */
export interface IncrementalMode extends SyntaxNode {
  readonly kind: "incremental";
}

/** `#abducible atom : body.` */
export interface Abducible extends WithBody {
  readonly kind: "abducible";
  readonly atom: Atom;
}

/** `#component name < above.` The rules below it belong to that component. */
export interface Component extends SyntaxNode {
  readonly kind: "component";
  readonly name: string;
  readonly above: readonly string[];
}

/** `#theory name { … }.` */
export interface TheoryDefinition extends SyntaxNode {
  readonly kind: "theory";
  readonly name: string;
  readonly terms: readonly {
    readonly name: string;
    readonly operators: readonly TheoryOperator[];
  }[];
  readonly atoms: readonly TheoryAtomDefinition[];
}

/** `- : 2, unary` or `+ : 1, binary, left`. The higher the priority, the tighter it binds. */
export interface TheoryOperator {
  readonly name: string;
  readonly priority: number;
  readonly type: "unary" | "left" | "right";
}

/** `&name/arity : term, { operators }, term, occurrence`. Each `term` names a definition of terms. */
export interface TheoryAtomDefinition {
  readonly name: string;
  readonly arity: number;
  readonly term: string;
  readonly guard?: { readonly operators: readonly string[]; readonly term: string };
  readonly occurrence: "head" | "body" | "any" | "directive";
}

/** Datalog's `without atom`. */
export interface Exception extends SyntaxNode {
  readonly kind: "exception";
  readonly atom: Atom;
}

/** Prolog's `:- term.`, and in datalog a declaration such as `:- pk(p,[id]).` */
export interface Directive extends SyntaxNode {
  readonly kind: "directive";
  readonly term: Term;
}
