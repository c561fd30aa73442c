import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  build,
  createProgram,
  parse,
  parseGoal,
  parseTerm,
  positionOf,
  printProgram,
  printTerm,
} from "../src/index.js";

const read = (text) => parse(text, { dialect: "prolog" });
const canonical = (t) => {
  if (t.kind === "string") return JSON.stringify(t.value);
  if (t.kind === "float") return `${t.value}f`;
  return t.args?.length ? `${t.name}(${t.args.map(canonical).join(" ")})` : `${t.name ?? t.value}`;
};
const bare = (node) =>
  JSON.stringify(node, (key, v) =>
    key === "place" ? undefined : typeof v === "bigint" ? `${v}` : v,
  );
function errors(action) {
  try {
    action();
  } catch (error) {
    return error.diagnostics.map((d) => `${positionOf(d.place).line}: ${d.message}`);
  }
  return [];
}

describe("reading", () => {
  test.each([
    ["1+2*3-4", "-(+(1 *(2 3)) 4)"],
    ["2^3^4", "^(2 ^(3 4))"],
    ["a:-b,c;d->e", ":-(a ;(,(b c) ->(d e)))"],
    ["a => b => c, d ; e", ";(=>(a =>(b ,(c d))) e)"],
    ["f(- 1, -1, -(1), 1 -1, - - a)", "f(-(1) -1 -(1) -(1 1) -(-(a)))"],
    ["f(-, +, [-], - = x)", "f(- + [|](- []) =(- x))"],
    ["\\+ (a,b)", "\\+(,(a b))"],
    ["f(a :- b, c)", "f(:-(a b) c)"],
    ["[a,b|T]", "[|](a [|](b T))"],
    ["{a,b}", "{}(,(a b))"],
    ["f(0'a, 0''', 0' , 0'\\n, 0x1F, 0b11, 16'ff, 1_000)", "f(97 39 32 10 31 3 255 1000)"],
    ["f(1.5e3, 1.0, 123456789012345678901234567890)", "f(1500f 1f 123456789012345678901234567890)"],
    ["'it''s\\x41\\\\101\\\\\n!'", "it'sAA!"],
    ['f("a\\n", `a`) /* c */ % d', 'f("a\\n" [|](97 []))'],
  ])("%s", (text, expected) => {
    expect(canonical(parseTerm(text, "prolog"))).toBe(expected);
  });

  test("directives change how the rest of the text and the goal are read", () => {
    const program = read(`:- op(700, xfx, [likes, hates]), op(100, yf, !).
      :- set_prolog_flag(double_quotes, chars). a likes 3 ! .`);
    expect(canonical(program.statements[2].head)).toBe("likes(a !(3))");
    expect(canonical(parseGoal('?- X hates "b".', program)[0])).toBe("hates(X [|](b []))");
  });

  test("a body is a list of goals", () => {
    const [{ body }] = read("p(G) :- G, not q, tnot(r), \\+ s.").statements;
    expect(body.map((goal) => goal.name ?? goal.kind)).toEqual(["call", "not", "not", "\\+"]);
  });

  test("translates grammar rules", () => {
    expect(printProgram(read('a(S0) --> [x], !, {S0 = 1}, ("y" ; b). c, [z] --> [].'))).toBe(
      "a(S0,S1,S2) :- S1=[x|S3], !, S3=S4, S0=1, S4=S5, (S5=[121|S2];b(S5,S2)).\nc(S0,S1) :- S0=S2, S1=[z|S2].\n",
    );
  });

  test("reports every faulty clause", () => {
    expect(
      errors(() => read("a :- b c.\nok.\nX :- a.\nb :- 'x\\q'.\nc :- a = b = c.\nd :- e")),
    ).toEqual([
      "1: expected an operator or a full stop, but found 'c'",
      "3: the head of a clause is an atom or a compound term",
      "4: unknown escape \\q",
      "5: expected an operator or a full stop, but found '='",
      "6: expected an operator or a full stop, but the text ends",
    ]);
  });

  test("takes long lists and deep terms, up to a limit", () => {
    const nested = (depth) => `p(${"f(".repeat(depth)}a${")".repeat(depth)}).\n`;
    for (const text of [nested(100_000), `l([${Array(200_000).fill(1)}]).\n`]) {
      expect(printProgram(read(text)) === text).toBe(true);
    }
    expect(errors(() => read(nested(5_000_000)))[0]).toMatch(/nesting/);
  });
});

describe("writing", () => {
  test.each([
    'f(a,"b",[1,2])',
    "1-(2-3)",
    "1- -2",
    "-(1)",
    "-(a+b)",
    "\\+ (a,b)",
    "a mod b",
    "f((a:-b),(c,d),-)",
    "'hello world'('A',[],{x},1.0,1.0e+22)",
  ])("%s", (text) => {
    expect(printTerm(parseTerm(text, "prolog"), "prolog")).toBe(text);
  });

  test("what is written reads as the same tree", () => {
    const name = fc.constantFrom(
      ...", | ; - + \\+ = :- ^ mod not dynamic [] {} [|] . /* a B é ! ' **".split(" "),
      "",
      "\n",
    );
    const { term } = fc.letrec((tie) => ({
      term: fc.oneof(
        { maxDepth: 4 },
        fc.oneof(
          name.map((n) => build.func(n)),
          fc.constantFrom(build.variable("X"), build.integer(-1), build.integer(0)),
          fc.double().map((value) => ({ kind: "float", value })),
          fc.string({ unit: "binary", maxLength: 2 }).map(build.string),
        ),
        {
          weight: 3,
          arbitrary: fc
            .tuple(name, fc.array(tie("term"), { minLength: 1, maxLength: 2 }))
            .map(([n, args]) => build.func(n, args)),
        },
      ),
    }));
    const ops = read(":- op(500, fx, -), op(200, xfy, a), op(0, xfx, =).").statements;
    fc.assert(
      fc.property(term, fc.constantFrom([], ops), (t, before) => {
        const statements = [...before, build.rule(build.atom("=", [t, t]), [build.atom("-", [t])])];
        const text = printProgram(createProgram(statements, "prolog"));
        expect(bare(read(text).statements), text).toBe(bare(statements));
      }),
      { seed: 1, numRuns: Number(process.env.NONMONO_RUNS ?? 3000) },
    );
  });
});
