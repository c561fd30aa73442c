/** The Prolog reader and writer against SWI-Prolog's. */
import { ProgramError, parseTerm, printTerm } from "@nonmono/syntax";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Notation } from "../../syntax/src/prolog/operators.js";
import { ask, run, runs } from "./ask.js";
import { swipl } from "./peer.js";

// The WebAssembly port adds operators to `user`, so a module of ours takes only `$` from there.
const prolog = await swipl(String.raw`
:- set_module(plain:base(system)), current_op(P, T, user:($)), op(P, T, plain:($)).
operators(Ops) :- findall([P,T,N], current_op(P, T, plain:N), Ops).
reading(Text, Out) :-
  Read = (read_term(In, T, [module(plain), variable_names(Names)]), read(In, end_of_file)),
  setup_call_cleanup(open_string(Text, In), catch(Read, _, fail), close(In)),
  with_output_to(atom(Out), shape(T, Names)).
shape(T, Names) :- var(T), !, member(Name=V, Names), V == T, write(Name).
shape(T, _) :- string(T), !, writeq(T).
shape(T, _) :- number(T), !, write(T).
shape(T, _) :- atomic(T), !, format("'~w'", [T]).
shape(T, Names) :-
  \+ is_dict(T), compound_name_arguments(T, F, Args), \+ ( F == '.', Args = [_,_] ),
  format("'~w'(", [F]), forall(member(A, Args), (shape(A, Names), write(' '))), write(')').
`);

const operators = prolog.query("operators(Ops)").once().Ops;

/** Undefined for a syntax error, and for the syntax of dicts. */
const theirs = (text) => prolog.query("reading(Text, Out)", { Text: `${text} .` }).once().Out;

function shape(term) {
  if (term.kind === "variable") return term.name;
  if (term.kind !== "function") return printTerm(term, "prolog");
  const args = term.args.map((arg) => `${shape(arg)} `).join("");
  return `'${term.name}'${args && `(${args})`}`;
}

function ours(text) {
  try {
    return shape(parseTerm(`${text} .`, "prolog"));
  } catch (error) {
    if (error instanceof ProgramError) return error.diagnostics[0].message;
    throw error;
  }
}

test("the operators are the peer's, but for those that the manual names", () => {
  const notation = new Notation();
  const side = (most, priority) => (most === priority ? "y" : "x");
  const table = ["prefix", "infix", "postfix"].flatMap((fixity) =>
    [...notation[fixity]].map(([name, { priority, left, right }]) => {
      const before = fixity === "prefix" ? "" : side(left, priority);
      const after = fixity === "postfix" ? "" : side(right, priority);
      return `${priority} ${before}f${after} ${name}`;
    }),
  );
  const peers = operators.map((each) => each.join(" "));
  expect(table.filter((each) => !peers.includes(each)).sort()).toEqual([
    "1020 xfy =>",
    "900 fy not",
    "900 fy tnot",
  ]);
  expect(peers.filter((each) => !table.includes(each)).sort()).toEqual([
    "100 yfx .",
    "1200 xfx =>",
  ]);
});

describe("random terms", () => {
  const named = (pattern) =>
    fc.constantFrom(
      ...operators
        .filter(([, type, name]) => pattern.test(type) && name !== "=>" && name !== ".")
        .map(([, , name]) => name),
    );
  const [prefix, infix] = [named(/^f/), fc.oneof(named(/^.f.$/), fc.constantFrom(..."-+,|;="))];
  const symbols = fc.string({
    unit: fc.constantFrom(..."+-*/\\^<>=~:.?@#&$"),
    minLength: 1,
    maxLength: 3,
  });
  const name = fc.oneof(
    prefix,
    infix,
    symbols.filter((each) => each !== "=>"),
    fc.constantFrom("a", "f", "!", "[]", "{}", "'A b'"),
    fc.oneof(prefix, infix).map((each) => `'${each.replaceAll("\\", "\\\\")}'`),
  );
  const leaf = fc.constantFrom("a", "b", "X", "Y", "1", "-1", "2.5", "0'a", '"s"');
  const sequence = (...parts) =>
    fc
      .tuple(...parts.map((part) => (typeof part === "string" ? fc.constant(part) : part)))
      .map((tokens) => tokens.flat());
  const { term } = fc.letrec((tie) => {
    const term = tie("term");
    const call = name.map((each) => `${each}(`);
    return {
      term: fc.oneof(
        { maxDepth: 3 },
        { weight: 4, arbitrary: sequence(leaf) },
        { weight: 3, arbitrary: sequence(name) },
        { weight: 6, arbitrary: sequence(term, infix, term) },
        { weight: 3, arbitrary: sequence(prefix, term) },
        sequence("(", term, ")"),
        sequence("{", term, "}"),
        sequence("[", term, ",", term, "]"),
        sequence("[", term, "|", term, "]"),
        sequence(call, term, ")"),
        sequence(call, term, ",", term, ")"),
      ),
    };
  });
  const blanks = fc.oneof(
    fc.constantFrom([""], [" "]),
    fc.array(fc.constantFrom("", " "), { minLength: 7, maxLength: 7 }),
  );
  const texts = fc
    .tuple(term, blanks)
    .map(([tokens, gaps]) => tokens.map((token, at) => token + gaps[at % gaps.length]).join(""));

  function forTerms(check) {
    const settings = runs(4000);
    let read = 0;
    const property = fc.property(texts, (text) => {
      const expected = theirs(text);
      if (expected === undefined) return;
      read++;
      check(text, expected);
    });
    fc.assert(property, settings);
    expect(read).toBeGreaterThan(settings.numRuns / 3);
  }

  test("what the peer reads is read as the same term", () => {
    forTerms((text, expected) => expect(ours(text), text).toBe(expected));
  }, 0);

  test("the peer reads what is written as the same term", () => {
    forTerms((text, expected) => {
      const written = printTerm(parseTerm(`${text} .`, "prolog"), "prolog");
      expect(theirs(written), written).toBe(expected);
    });
  }, 0);
});

describe("in a program", () => {
  test.each([
    ["sign([+|R], R).", "sign([+,7],X)", ["X=[7]"]],
    ["start() :- go(), \\+ stop(). go. stop() :- fail.", "start(), once(go())", [""]],
    ["p() --> q(), [b]. q --> [a].", "phrase(p(), X)", ["X=[a,b]"]],
    ["p(X) :- ( X = 1 -> true | X = 2 ).", "p(X)", ["X=1"]],
    ["s --> [a] | [b].", "phrase(s,X) | phrase(([c]|[d]),X)", ["X=[a]", "X=[b]", "X=[c]", "X=[d]"]],
    ["", "_G = ([a]|[b]), phrase(_G,X)", ["X=[a]", "X=[b]"]],
    ["", "_G = (X = 1 -> true | X = 2), _G", ["X=1"]],
    ["", "_G = (member(X,[1,2]), (! | true)), _G", ["X=1"]],
    ["rule((a|b)). rule((c;d)).", "rule((X|_))", ["X=a"]],
    ["volatile :- true.", "volatile", [""]],
    [":- dynamic user:p/1, [user:q/1]. :- thread_local r/0.", "p(_) ; q(_) ; r", []],
  ])("%s ?- %s", (text, goal, answers) => {
    expect(run(text, goal)).toMatchObject({ answers, diagnostics: [] });
  });

  test("empty brackets in data are refused, as f() is not f", () => {
    expect(() => ask("p(f()).", "p(f)")).toThrow(/no arguments/);
    expect(() => ask("", "f() = f")).toThrow(/no arguments/);
  });
});
