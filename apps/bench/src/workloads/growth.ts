/** Jobs of linear size, each at one size and at ten times that. */
import { binding, countOf, nonmono } from "../contenders.js";
import {
  type Entry,
  type Group,
  lines,
  type Source,
  scaled,
  upTo,
  type Workload,
} from "../workload.js";

interface Job {
  readonly extension: string;
  readonly text: string;
  /** The command line, without the file. */
  readonly args: readonly string[];
  readonly answer: Entry["answer"];
  readonly expected: number;
}

function growing(size: number, jobOf: (size: number) => Job): (source: Source) => Workload {
  return ({ scale }) => {
    const files: Record<string, string> = {};
    const entries: Record<string, Entry> = {};
    for (const factor of [10, 1]) {
      const { extension, text, args, answer, expected } = jobOf(factor * scaled(size, scale));
      const file = `size-${factor}.${extension}`;
      files[file] = text;
      entries[`size × ${factor}`] = nonmono([...args, file], answer, `${expected}`);
    }
    return { files, entries };
  };
}

/** A program whose model shows `expected` atoms of `r`. */
function solving(text: string, expected: number): Job {
  return { extension: "lp", text, args: ["solve"], answer: countOf(/\br\(/g), expected };
}

function asking(extension: string, text: string, expected: number): Job {
  return { extension, text, args: ["query", "-q", "r(R)"], answer: binding, expected };
}

export const growth: Group = {
  name: "growth",
  ratios: [{ of: "size × 10", over: "size × 1" }],
  workloads: {
    parsing: growing(10_000, (size) =>
      asking(
        "pl",
        `r(1).\n${lines(size, (n) => `p(f(X,${n}),[a,"b"|T]) :- q(X,T), X > ${n}.`)}`,
        1,
      ),
    ),

    "many-facts": growing(100_000, (size) =>
      solving(`r(X) :- p(X,c1,_). #show r/1.\n${lines(size, (n) => `p(${n},c${n},"s").`)}`, 1),
    ),

    "many-rules": growing(10_000, (size) => {
      const chain = lines(size, (n) => `p(${n}) :- p(${n - 1}), not q(${n}).`);
      return solving(`{ p(0) }. r(1) :- p(${size}). #show r/1.\n${chain}`, 1);
    }),

    "many-predicates": growing(5000, (size) => {
      const chain = lines(size, (n) => `p${n}(X) :- p${n - 1}(X).`);
      return solving(`p0(1..3). r(X) :- p${size}(X). #show r/1.\n${chain}`, 3);
    }),

    "long-bodies": growing(2000, (size) => {
      const body = upTo(size, (n) => `e(X${n - 1},X${n})`).join();
      return solving(`e(1,1). r(X0) :- ${body}. #show r/1.`, 1);
    }),

    "deep-terms": growing(30_000, (size) => {
      const count = `n(z,0). n(s(X),N+1) :- n(X,N), N < ${size}.`;
      return {
        ...solving(`${count} #show. #show X : n(X,${size}).`, size),
        answer: countOf(/s\(/g),
      };
    }),

    "prolog-contexts": growing(100_000, (size) => {
      const rules = "p(0,N) :- a(N), !. p(N,R) :- M is N-1, (a(N) => p(M,R)).";
      return asking("pl", `${rules} r(R) :- p(${size},R).`, size);
    }),

    "datalog-contexts": growing(600, (size) => {
      const chain = lines(size, (n) => `p${n}(X) :- a(${n}) => p${n - 1}(X).`);
      return asking("dl", `p0(N) :- count(a(_),N). r(N) :- p${size}(N).\n${chain}`, size);
    }),

    printing: growing(100_000, (size) => solving(`r(1..${size}).`, size)),
  },
};
