// The definitions are those of Bottoni, "Analysis of SLDNF for Local CLP".
import { parse, printGoal, printProgram, printTerm } from "@nonmono/syntax";
import { describe, expect, test } from "vitest";
import {
  andCompositions,
  bottomUp,
  classifyTree,
  crossProduct,
  depthOf,
  derivationTree,
  finiteTrees,
  fromLocalGoal,
  fromLocalProgram,
  isSameTree,
  leavesOf,
  negateTree,
  parallelTree,
  printLocalTree,
  quantifyTree,
  searchTree,
  toLocalGoal,
  toLocalProgram,
  treeFrom,
} from "../src/index.js";

const domain = finiteTrees();
const print = (tree) => printLocalTree(domain, tree);
const node = (goal, ...children) => ({ goal, children });
const atom = (name, ...args) => ({ kind: "atom", name, args });

function load(text, dialect = "asp") {
  const program = parse(text, { dialect });
  return { local: toLocalProgram(program), goal: (query) => toLocalGoal(query, program) };
}

describe("operations", () => {
  const [a, b, c, d, e] = [..."abcde"].map((name) => atom(name));
  const [first, second] = [node(a, node(b), node(c)), node(d, node(e))];
  const compact = (tree) => print(tree).replace(/\((\w), (\w)\)/g, "$1$2");

  test("the example of Definition 3.1", () => {
    expect(andCompositions(first, second).map(compact)).toEqual([
      "<ad, {<bd, {be}>, <cd, {ce}>}>",
      "<ad, {<ae, {be, ce}>}>",
      "<ad, {be, ce}>",
    ]);
  });

  test("Definition 3.2: products, instantiation and quantification", () => {
    expect(compact(crossProduct([first, second]))).toBe("<ad, {be, ce}>");
    expect(compact(crossProduct([node(d), first]))).toBe("<da, {db, dc}>");
    expect(print(quantifyTree(["Y"], second))).toBe("<exists Y d, {exists Y e}>");
    expect([depthOf(first), leavesOf(first)]).toEqual([1, [b, c]]);
  });

  test("section 4.2: the tree of a negation has one branch", () => {
    expect(print(negateTree(node(a, node(b, node(c)))))).toBe(
      "<not a, {<not <a, {b}>, {not <a, {<b, {c}>}>}>}>",
    );
  });
});

describe("translation", () => {
  test("local variables get quantifiers, and atoms get distinct variables", () => {
    const { local, goal } = load("p(f(X),Z) :- q(X,Y,Y), not r(a), not r(_).");
    expect(print(node(local.clauses[0].body))).toBe(
      "exists X Y _2 _3 (f(X)=_1, _2=Y, q(X,Y,_2), _3=a, not r(_3), not exists _4 (r(_4)))",
    );
    expect(printProgram(fromLocalProgram(local))).toBe(
      "p(_1,Z) :- f(X) = _1, _2 = Y, _3 = a, q(X,Y,_2), not r(_3), not r(_).\n",
    );
    expect(printGoal(fromLocalGoal(goal("p(X,X)")))).toBe("_1 = X, p(X,_1)");
  });

  test("a step captures no variable", () => {
    const { local, goal } = load("p(X) :- q(X,Y). q(a,b).");
    const { answers } = classifyTree(domain, parallelTree(local, goal("p(Y)"), 2));
    expect(answers.map(({ system }) => printTerm(system.bindings.get("Y")))).toEqual(["a"]);
  });

  test("what has no tree is refused with its place", () => {
    expect(() => load("a | b.")).toThrow(/disjunction.*\n.*:1:1/);
    expect(() => load("p :- !.", "prolog")).toThrow(/the cut.*\n.*:1:6/);
    expect(() => load("p(1..1000000).")).toThrow(/so many values/);
    expect(() => load("p.").goal("#count { X : p(X) } > 1")).toThrow(/aggregate/);
  });
});

describe("section 3.1", () => {
  const { local, goal } = load(`q(a). t(b). p :- not q(X). loop :- loop. n(0). n(s(X)) :- n(X).
    both(X) :- not q(X). both(X) :- not p.`);
  const cases = {
    "q(X)": "successful",
    "n(X)": "successful",
    "q(b)": "failed",
    missing: "failed",
    "not q(b)": "successful",
    "not q(a)": "failed",
    "not not q(a)": "successful",
    "not q(_)": "failed",
    loop: "open",
    "not loop": "open",
    "not q(X)": "recoverably-floundered",
    "not q(X), t(X)": "successful",
    "not q(X), q(X)": "failed",
    "not q(X), loop": "open",
    "not p": "unrecoverably-floundered",
    "not p, not q(X)": "unrecoverably-floundered",
    "not p, q(b)": "failed",
    "both(X)": "recoverably-floundered",
  };

  test.each(Object.entries(cases))("%s is %s", (query, status) => {
    expect(classifyTree(domain, parallelTree(local, goal(query), 4)).status).toBe(status);
    for (const rule of ["parallel", "leftmost", (candidates) => candidates.length - 1]) {
      const { tree } = searchTree(local, goal(query), { rule, depth: 6 });
      expect(classifyTree(domain, tree).status).toBe(status);
    }
  });

  test("a tree can be successful and open", () => {
    const { leaves } = classifyTree(domain, parallelTree(local, goal("n(X)"), 1));
    expect(leaves).toEqual(["successful", "open"]);
  });

  test("and-composition recovers a floundered tree", () => {
    const trees = ["not q(X)", "t(X)"].map((query) => parallelTree(local, goal(query), 1));
    for (const tree of andCompositions(...trees)) {
      expect(classifyTree(domain, tree).status).toBe("successful");
    }
  });

  test("only a fair rule gets past a loop", () => {
    const statusBy = (rule) =>
      classifyTree(domain, searchTree(local, goal("loop, q(b)"), { rule }).tree).status;
    expect([statusBy("leftmost"), statusBy("parallel")]).toEqual(["open", "failed"]);
  });
});

describe("section 4", () => {
  const { local, goal } = load(
    "even(0). even(s(X)) :- not even(X). p(X,Y) :- even(Y), q(X,Z). q(a,b).",
  );

  test.each([0, 1, 2, 3])("Propositions 4.1 and 4.2 at depth %i", (depth) => {
    const parts = [goal("p(Y,X)"), goal("not even(X), r")];
    const whole = { kind: "and", goals: parts };
    const tree = parallelTree(local, whole, depth);
    const product = crossProduct(parts.map((part) => parallelTree(local, part, depth)));
    expect(isSameTree(domain, tree, product)).toBe(true);
    expect(isSameTree(domain, tree, treeFrom(domain, bottomUp(local, depth), whole))).toBe(true);
    expect(isSameTree(domain, tree, parallelTree(local, whole, depth + 1))).toBe(false);
  });

  test("trees are the same up to the names of local variables only", () => {
    const quantified = (name, ...args) =>
      node({ kind: "exists", variables: [name], goal: atom("p", ...args) });
    expect(isSameTree(domain, quantified("Y", "X", "Y"), quantified("Z", "X", "Z"))).toBe(true);
    expect(isSameTree(domain, quantified("Y", "X", "Y"), quantified("Y", "W", "Y"))).toBe(false);
    expect(isSameTree(domain, quantified("Y", "X", "Y"), quantified("X", "X", "Y"))).toBe(false);
  });

  test("a tree that is too large stops at a limit", () => {
    const wide = load("p :- p, p. p :- p, p.");
    expect(() => parallelTree(wide.local, wide.goal("p"), 8)).toThrow(/atoms limit/);
    const options = { rule: "parallel", budget: { atoms: 100 } };
    expect(searchTree(wide.local, wide.goal("p"), options).stopped).toBe("atoms");
  });
});

test("a domain of the user's: bounds on integers", () => {
  const bounds = {
    empty: {},
    add(store, constraints) {
      const next = { ...store };
      for (const [name, low, high] of constraints) {
        const [least, most] = next[name] ?? [low, high];
        next[name] = [Math.max(low, least), Math.min(high, most)];
      }
      return Object.values(next).every(([low, high]) => low <= high) ? next : undefined;
    },
    project: (store, names) =>
      Object.fromEntries(Object.entries(store).filter(([name]) => names.includes(name))),
    grounds: (store, name) => name in store && store[name][0] === store[name][1],
    variables: ([name]) => [name],
    rename: ([name, ...range], renaming) => [renaming.get(name) ?? name, ...range],
    print: String,
  };
  const within = (...constraint) => ({ kind: "constraint", constraint });
  const program = {
    domain: bounds,
    clauses: [{ head: atom("small", "N"), body: within("N", 0, 9) }],
  };
  const classify = (...goals) =>
    classifyTree(bounds, searchTree(program, { kind: "and", goals }).tree);
  const large = { kind: "not", tree: node(atom("small", "X")) };
  expect(classify(within("X", 5, 20), atom("small", "X")).answers).toEqual([{ X: [5, 9] }]);
  expect(classify(within("X", 12, 12), large).status).toBe("successful");
  expect(classify(within("X", 5, 20), large).status).toBe("recoverably-floundered");
});

describe("outlines", () => {
  const outline = (text, query, options, dialect = "prolog") =>
    derivationTree(parse(text, { dialect }), query, options).root;
  const answers = ({ status, children, bindings, constraints }) =>
    children.length > 0
      ? children.flatMap(answers)
      : status === "failed"
        ? []
        : [[status, ...Object.values(bindings), ...constraints].join(" ")];

  test("a negation shows its tree once, and leaves the goal when proved", () => {
    const [step] = outline("p :- not q, r. q :- s. r. :- dynamic s/0.", "p").children;
    expect(step.literals).toEqual(["not q", "r"]);
    expect(step.subsidiaries).toMatchObject([{ literals: ["q"], status: "failed" }]);
    expect(step.children).toMatchObject([
      { literals: ["r"], subsidiaries: [], status: "successful" },
    ]);
  });

  test("not waits for a variable that only it has, and \\+ does not", () => {
    expect(outline("p :- not q(_). q(a).", "p").status).toBe("recoverably-floundered");
    expect(outline("p :- \\+ q(X). q(a).", "p").status).toBe("failed");
  });

  test("arithmetic waits for its operands, and what has no value flounders", () => {
    const factorial = "f(0,1). f(N,F) :- N > 0, M is N-1, f(M,G), F is N*G.";
    expect(answers(outline(factorial, "f(5,F)"))).toEqual(["successful 120"]);
    expect(answers(outline("p(X) :- n(X), X > 1. n(2).", "p(a)"))).toEqual([]);
    expect(answers(outline("", "E = 1+2, V is E"))).toEqual([
      "recoverably-floundered 1+2 V is 1+2",
    ]);
    expect(answers(outline("", "dif(X,a)"))).toEqual(["successful dif(X,a)"]);
    const asp = (text, query) => answers(outline(text, query, {}, "asp"));
    expect(asp("n(1..3). n(a). p(X*2) :- n(X), not n(X+1).", "p(Y)")).toEqual(["successful 6"]);
    expect(asp("n(a;b;1). p(X,Y) :- n(X), n(Y), 1 < X < Y.", "p(X,Y)")).toEqual(["successful a b"]);
  });

  test("a Prolog goal sees only the clauses that it reaches, and the pure list predicates", () => {
    const text = "main :- pick(X), write(X), !. pick(X) :- append([a],[b],L), member(X,L).";
    expect(answers(outline(text, "pick(X)"))).toEqual(["successful a", "successful b"]);
    expect(() => outline(text, "main")).toThrow(/write\/1/);
  });

  test("a goal whose predicate has no clause gets a warning", () => {
    for (const dialect of ["asp", "prolog"]) {
      const { diagnostics } = derivationTree(parse("flies(a).", { dialect }), "flys(X)");
      expect(diagnostics.map(({ message }) => message)).toEqual([
        expect.stringContaining("flys/1"),
      ]);
    }
  });

  test("a term of exponential length is abridged", () => {
    const [answer] = answers(
      outline("d(0,X,X). d(N,X,Y) :- N > 0, M is N-1, d(M,f(X,X),Y).", "d(40,a,Y)", { depth: 50 }),
    );
    expect(answer).toMatch(/^successful (f\(){40}a,a\).*\.\.\.\)$/);
  });

  test("depth costs no stack", () => {
    const goals = Array.from({ length: 20_000 }).reduce(
      (inner) => ({ kind: "and", goals: [inner] }),
      atom("p"),
    );
    const { local } = load("p.");
    expect(classifyTree(domain, searchTree(local, goals).tree).status).toBe("successful");
    expect(depthOf(searchTree(load("p :- p.").local, atom("p"), { depth: 200 }).tree)).toBe(200);
  });
});
