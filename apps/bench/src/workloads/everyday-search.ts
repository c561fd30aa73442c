/** Search problems as users bring them: large, mostly easy, and written with no thought of a solver. */
import { type Group, lines, scaled, stepped, upTo } from "../workload.js";
import { searches } from "./search.js";

const { counted, optimised } = searches({ hasWasm: false });

export const everydaySearch: Group = {
  name: "everyday-search",
  ratios: [{ of: "nonmono", over: "clingo" }],
  workloads: {
    "nurse-roster": ({ scale }) =>
      counted(
        1,
        `#const n = ${14 * scaled(7, scale)}.
        nurse(1..n). day(1..28). shift(early;late;night).
        { has(N,D,S) : shift(S) } 1 :- nurse(N), day(D).
        :- day(D), shift(S), not n*3/14 { has(N,D,S) : nurse(N) } n*4/14.
        :- has(N,D,night), has(N,D+1,(early;late)).
        :- has(N,D,late), has(N,D+1,early).
        works(N,D) :- has(N,D,_).
        :- nurse(N), day(D), 5 { works(N,D..D+4) }.
        :- nurse(N), not 17 { works(N,D) : day(D) } 19.
        :- nurse(N), 7 { has(N,D,night) : day(D) }.
        :- works(N,D), not works(N,D-1), not works(N,D+1), 1 < D, D < 28.`,
      ),

    blocks({ scale }) {
      const half = scaled(11, scale, 4);
      const tower = [...upTo(half, (each) => 2 * each - 1), ...upTo(half, (each) => 2 * each)];
      const goals = tower.map((block, index) => `goal(${block},${tower[index - 1] ?? "table"}).`);
      return counted(
        1,
        `#include <incmode>.
        block(1..${2 * half}). place(table). place(B) :- block(B).
        on(1,table,0). on(B,B-1,0) :- block(B), B > 1.
        ${goals.join(" ")}
        #program step(t).
        { move(B,P,t) : block(B), place(P), B != P } = 1.
        :- move(B,_,t), on(_,B,t-1).
        :- move(B,P,t), on(_,P,t-1), block(P).
        moved(B,t) :- move(B,_,t).
        on(B,P,t) :- move(B,P,t).
        on(B,P,t) :- on(B,P,t-1), not moved(B,t).
        #program check(t).
        :- query(t), goal(B,P), not on(B,P,t).`,
      );
    },

    "long-walk": ({ scale }) =>
      counted(
        1,
        `#include <incmode>.
        #const far = ${scaled(300, scale, 3)}.
        spot(0..far). at(0,0).
        #program step(t).
        { go(-1,t); go(1,t) } = 1.
        at(X+D,t) :- at(X,t-1), go(D,t), spot(X+D).
        #program check(t).
        :- query(t), not at(far,t).`,
      ),

    "job-shop"({ dice, scale }) {
      const machines = upTo(stepped(9, scale, 3), (machine) => machine);
      const jobs = lines(machines.length + 1, (job) =>
        dice
          .shuffle(machines)
          .map((machine, step) => `op((${job},${step}),${machine},${dice.integer(1, 12)}).`)
          .join(" "),
      );
      return optimised(
        `${jobs} time(0..${15 * machines.length - 5}).
        { late(A,T) } :- op(A,_,_), time(T).
        late(A,0) :- op(A,_,_).
        :- late(A,T), T > 0, not late(A,T-1).
        before((J,S),(J,S+1)) :- op((J,S),_,_), op((J,S+1),_,_).
        { before(A,B); before(B,A) } = 1 :- op(A,M,_), op(B,M,_), A < B.
        :- before(A,B), op(A,_,D), late(A,T), not late(B,T+D).
        busy(T+D) :- late(A,T), op(A,_,D).
        busy(T-1) :- busy(T), T > 1.
        #minimize { 1,T : busy(T) }.`,
      );
    },

    golfers: ({ scale }) =>
      counted(
        1,
        `#const groups = ${scaled(12, scale, 4)}.
        golfer(1..4*groups). week(1..groups/2). group(1..groups).
        { in(G,P,W) : group(P) } = 1 :- golfer(G), week(W).
        :- group(P), week(W), not { in(G,P,W) : golfer(G) } = 4.
        meet(G,H,W) :- in(G,P,W), in(H,P,W), G < H.
        :- golfer(G), golfer(H), G < H, 2 { meet(G,H,W) : week(W) }.`,
      ),

    assignment({ dice, scale }) {
      const size = stepped(15, scale, 2);
      const costs = lines(size, (i) =>
        lines(size, (j) => `cost(${i},${j},${dice.integer(1, 40)}).`),
      );
      return optimised(
        `${costs}
        { does(I,J) : cost(I,J,_) } = 1 :- cost(I,1,_).
        :- cost(1,J,_), 2 { does(I,J) }.
        #minimize { C,I : does(I,J), cost(I,J,C) }.`,
      );
    },

    "round-trip"({ dice, scale }) {
      const size = scaled(4000, scale);
      const ring = dice.shuffle(upTo(size, (node) => node));
      const node = (): number => dice.integer(1, size);
      return counted(
        1,
        `${lines(size, (at) => `arc(${ring[at - 1]},${ring[at % size]}).`)}
        ${lines(3 * size, () => `arc(${node()},${node()}).`)}
        node(1..${size}).
        { go(X,Y) : arc(X,Y) } = 1 :- node(X).
        { go(X,Y) : arc(X,Y) } = 1 :- node(Y).
        seen(Y) :- go(1,Y).
        seen(Y) :- seen(X), go(X,Y).
        :- node(X), not seen(X).`,
      );
    },

    "one-way-streets"({ dice, scale }) {
      const size = scaled(5000, scale);
      const corner = (): number => dice.integer(1, size);
      return counted(
        1,
        `${lines(3 * size, () => `street(${corner()},${corner()}).`)}
        { way(X,Y); way(Y,X) } = 1 :- street(X,Y), X != Y.
        #edge (X,Y) : way(X,Y).`,
      );
    },

    "cheapest-total": ({ scale }) =>
      optimised(
        `price(I,1000+7*I*I) :- I = 1..${stepped(12, scale, 2.5)}.
        { buy(I) } :- price(I,_).
        :- #count { I : buy(I) } < 5.
        total(C) :- C = #sum { P,I : buy(I), price(I,P) }.
        #minimize { C : total(C) }.`,
      ),

    "head-cycles": ({ scale }) =>
      counted(
        1,
        `n(1..${scaled(10_000, scale, 2)}).
        a(X) | b(X) :- n(X).
        a(X) :- b(X), c(X).
        b(X) :- a(X), c(X).
        { c(X) } :- n(X).
        :- n(X), X\\2 = 0, not c(X).`,
      ),

    versions({ dice, scale }) {
      const count = scaled(400, scale);
      const take = (): string => `take(${dice.integer(1, 60)},${dice.integer(1, count)})`;
      return counted(
        1,
        `fits(1..60,1..${count}).
        { want(1..60) }.
        1 { take(R,V) : fits(R,V) } :- want(R), fits(R,_).
        :- not want(1).
        ${lines(100 * count, () => `:- ${take()}, ${take()}.`)}`,
      );
    },
  },
};
