/** Texts in each dialect. Every operation is in brackets, so a printer must find which it needs. */
import type { Dialect } from "@nonmono/syntax";
import { type Dice, drawn, type Inputs } from "@nonmono/testkit";
import { Encoder } from "@nonmono/testkit/internal";

export interface Text {
  readonly dialect: Dialect;
  readonly lines: readonly string[];
}

/** What each symbol may be replaced with. At the depth limit, only with a leaf. */
type Grammar = Readonly<
  Record<string, { readonly leaves: readonly string[]; readonly nodes: readonly string[] }>
>;

const binary = (operators: string, left = "<T>", right = left): string[] =>
  operators.split(" ").map((operator) => `((${left}) ${operator} (${right}))`);

const ASP: Grammar = {
  S: {
    leaves: [
      "#show.",
      "#show -p/1.",
      "#show (k/2).",
      "#defined q/2.",
      "#project p/1.",
      "#const n = 1 + 2 * 3.",
    ],
    nodes: [
      "<A>.",
      "<A> :- <L>, <L>.",
      "<A> :- <L> : <L>, <L>; <L>.",
      "<A> : <L>; <A> :- <L>.",
      "<T> <= { <A> : <L> } != <T>.",
      ":- not <T> < #sum+ { <T>,<T> : <L>; <T> : <L> }.",
      "#show <T> : <L>.",
      "#show (k/2).",
      "#external <A> : <L>. [true]",
      "#edge (<T>,<T>) : <L>.",
      "#heuristic <A> : <L>. [<T>@<T>,sign]",
      "#maximize { <T>@<T>,<T> : <L> }.",
      "#project <A> : <L>.",
    ],
  },
  L: {
    leaves: ["#true", "#false", "not a"],
    nodes: ["<A>", "not <A>", "not not <A>", "<T> < <T>", "not <T> = <T> != <T>"],
  },
  A: { leaves: ["a", "-a"], nodes: ["p(<T>)", "-q(<T>,<T>)"] },
  T: {
    leaves: [
      "X",
      "_",
      "0",
      "7",
      "-1",
      "k",
      "k'",
      "()",
      "#inf",
      "#sup",
      '"a\\"b\\\\c\\n"',
      '"é %"',
      "12345678901234567890",
    ],
    nodes: [
      ...binary("+ - * / \\ ** & ? ^ .."),
      "-(<T>)",
      "~(<T>)",
      "|(<T>)|",
      "f(<T>,<T>)",
      "(<T>,)",
      "(<T>,<T>)",
      "@g(<T>)",
      "f(<T>;<T>)",
    ],
  },
};

const PROLOG: Grammar = {
  S: {
    leaves: [":- dynamic p/1.", ":- table q/2.", ":- op(700, xfx, ===>).", "'a b'."],
    nodes: ["p(<T>).", "q(<T>,<T>) :- <G>.", "r :- <G>, <G>.", "s(<T>) --> [k], s(<T>), { <G> }."],
  },
  G: {
    leaves: ["!", "true", "r", "X"],
    nodes: [
      "p(<T>)",
      "\\+ (<G>)",
      "not(<G>)",
      "(p(<T>) => <G>)",
      "findall(<T>, <G>, X)",
      ...binary(", ; ->", "<G>"),
      ...binary("= \\= is < =.. =="),
    ],
  },
  T: {
    leaves: [
      "X",
      "_",
      "0",
      "-1",
      "1.5",
      "-2.0e10",
      "k",
      "[]",
      "'[]'",
      "{}",
      "'A b'",
      "'it''s'",
      "'\\n'",
      '"s"',
      "(-)",
      "(:-)",
      "(mod)",
      "','",
      "'|'",
      "0'a",
      "12345678901234567890",
    ],
    nodes: [
      ...binary("+ - * / // ** ^ mod = , ; -> :- :"),
      "-(<T>)",
      "+(<T>)",
      "\\+(<T>)",
      "\\(<T>)",
      "f(<T>,<T>)",
      "[<T>,<T>]",
      "[<T>|<T>]",
      "{<T>}",
      "'x y'(<T>)",
    ],
  },
};

const DATALOG: Grammar = {
  S: {
    leaves: ["p(a).", "-p('A b').", "q(1.5,-2).", "without p(_).", ":- pk(q,[id]).", "r."],
    nodes: ["p(<T>) :- <G>.", "q(X,<T>) :- <G>, <G>.", "-p(X) :- <G>.", ":- q(X,Y), <G>."],
  },
  G: {
    leaves: ["r", "p(X)", "-p(X)", "q(X,_)", "true"],
    nodes: [
      "q(<T>,<T>)",
      "not (<G>)",
      "(p(<T>) => <G>)",
      "((p(Z) :- <G>) /\\ -p(<T>) /\\ without q(X,_) => <G>)",
      "count((<G>), N)",
      "sum(q(X,Y), Y, N)",
      "distinct((<G>))",
      "group_by((q(X,Y), <G>), [X], N = max(Y))",
      ...binary(", ;", "<G>"),
      ...binary("= \\= < =< >=", "<E>"),
    ],
  },
  E: {
    leaves: ["X", "1", "-1", "2.5"],
    nodes: [...binary("+ - * / // mod rem **", "<E>"), "-(<E>)", "abs(<E>)", "max(<E>,<E>)"],
  },
  T: { leaves: ["X", "Y", "0", "-1", "1.0", "k", "nil", "'A b'", "'it''s'"], nodes: ["s(<T>)"] },
};

const GRAMMARS: readonly (readonly [Dialect, Grammar])[] = [
  ["asp", ASP],
  ["datalog", DATALOG],
  ["prolog", PROLOG],
];

function expand(symbol: string, grammar: Grammar, depth: number, dice: Dice): string {
  const { leaves, nodes } = grammar[symbol];
  const choice = dice.pick(depth === 0 || dice.chance(0.2) ? leaves : nodes);
  return choice.replace(/<([A-Z])>/g, (_, inner) => expand(inner, grammar, depth - 1, dice));
}

export function drawText(dice: Dice): Text {
  const [dialect, grammar] = dice.pick(GRAMMARS);
  if (dialect === "asp" && dice.chance(0.25))
    return { dialect, lines: new Encoder(dice, true).rules() };
  return { dialect, lines: dice.some(1, 4, () => expand("S", grammar, dice.integer(2, 4), dice)) };
}

export const texts: Inputs<Text> = {
  arbitrary: drawn(drawText, ({ dialect, lines }) =>
    lines.map((_, at) => ({ dialect, lines: lines.toSpliced(at, 1) })),
  ),
  print: ({ dialect, lines }) => [`% ${dialect}`, ...lines].join("\n"),
  kinds: ({ dialect }) => [dialect],
  covers: GRAMMARS.map(([dialect]) => dialect),
};
