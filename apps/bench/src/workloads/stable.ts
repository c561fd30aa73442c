/** The classic search problems. */
import { type Group, lines, scaled, stepped, upTo } from "../workload.js";
import { searches } from "./search.js";

const { counted, optimised } = searches({ hasWasm: true });

export const stable: Group = {
  name: "stable",
  ratios: [
    { of: "nonmono", over: "clingo" },
    { of: "clingo-wasm", over: "clingo" },
  ],
  workloads: {
    "queens-all": ({ scale }) =>
      counted(
        0,
        `#const n = ${stepped(12, scale, 6)}.
        { q(R,1..n) } = 1 :- R = 1..n.
        :- C = 1..n, #count { R : q(R,C) } != 1.
        :- D = 2..2*n, #count { R : q(R,D-R) } > 1.
        :- D = 1-n..n-1, #count { R : q(R,R-D) } > 1.`,
      ),

    pigeons: ({ scale }) =>
      counted(
        1,
        `#const holes = ${stepped(9, scale, 8)}.
        { in(P,1..holes) } = 1 :- P = 1..holes+1.
        :- in(P,H), in(Q,H), P < Q.`,
      ),

    "three-sat"({ dice, scale }) {
      const variables = stepped(260, scale, 1.03);
      const literal = (): string => `${dice.pick(["", "not "])}x(${dice.integer(1, variables)})`;
      const clauses = lines(Math.round(4.54 * variables), () => `:- ${upTo(3, literal).join()}.`);
      return counted(1, `{ x(1..${variables}) }.\n${clauses}`);
    },

    "knight-tours": ({ scale }) =>
      counted(
        0,
        `cell(1..6,1..${stepped(6, scale, 50)}).
        arc((X,Y),(U,V)) :- cell(X,Y), cell(U,V), |X-U| * |Y-V| = 2.
        { go((X,Y),B) : arc((X,Y),B) } = 1 :- cell(X,Y).
        { go(A,(X,Y)) : arc(A,(X,Y)) } = 1 :- cell(X,Y).
        seen(B) :- go((1,1),B).
        seen(B) :- seen(A), go(A,B).
        :- cell(X,Y), not seen((X,Y)).`,
      ),

    "latin-square": ({ scale }) =>
      counted(
        1,
        `#const n = ${scaled(28, scale, 3)}.
        { at(R,C,1..n) } = 1 :- R = 1..n, C = 1..n.
        :- R = 1..n, V = 1..n, #count { C : at(R,C,V) } != 1.
        :- C = 1..n, V = 1..n, #count { R : at(R,C,V) } != 1.`,
      ),

    hanoi: ({ scale }) =>
      counted(
        1,
        `#const disks = ${stepped(6, scale, 10)}.
        peg(a;b;c). disk(1..disks). step(1..2**disks-1).
        on(D,a,0) :- disk(D).
        { move(D,P,T) : disk(D), peg(P) } = 1 :- step(T).
        moved(D,T) :- move(D,_,T).
        on(D,P,T) :- move(D,P,T).
        on(D,P,T) :- on(D,P,T-1), step(T), not moved(D,T).
        :- moved(D,T), on(D,P,T-1), on(E,P,T-1), E < D.
        :- move(D,P,T), on(E,P,T-1), E <= D.
        :- on(D,P,T), on(D,Q,T), P < Q.
        :- disk(D), not on(D,c,2**disks-1).`,
      ),

    "golomb-ruler": ({ scale }) =>
      optimised(
        `#const marks = ${stepped(8, scale, 10)}.
        #const length = marks*marks*25/32.
        { mark(1..length) } = marks.
        mark(0).
        gap(A,B-A) :- mark(A), mark(B), A < B.
        :- D = 1..length, #count { A : gap(A,D) } > 1.
        within(P) :- mark(P), P > 0.
        within(P-1) :- within(P), P > 1.
        #minimize { 1,P : within(P) }.`,
      ),

    "strategic-companies"({ dice, scale }) {
      const company = (): string => `s(${dice.integer(1, 55)})`;
      const products = lines(165, () => `${upTo(4, company).join(" | ")}.`);
      const owners = lines(165, () => `${company()} :- ${upTo(3, company).join()}.`);
      return counted(scaled(20_000, scale), products + owners);
    },
  },
};
