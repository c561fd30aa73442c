/** Problems that are kept out of all tuning, so that they tell how the defaults carry over. */
import { type Group, lines, scaled, stepped, upTo } from "../workload.js";
import { BY_CORES, searches } from "./search.js";

const { counted, optimised } = searches({ hasWasm: false });

export const heldOutSearch: Group = {
  name: "held-out-search",
  ratios: [{ of: "nonmono", over: "clingo" }],
  workloads: {
    rectangles({ dice, scale }) {
      const sides = upTo(scaled(30, scale, 4), () => [dice.integer(2, 7), dice.integer(2, 7)]);
      const area = sides.reduce((sum, [width, height]) => sum + width * height, 0);
      return counted(
        1,
        `${lines(sides.length, (each) => `piece(${each},${sides[each - 1].join()}).`)}
        #const n = ${Math.ceil(Math.sqrt(area / 0.9))}.
        { x(P,1..n-W+1) } = 1 :- piece(P,W,_).
        { y(P,1..n-H+1) } = 1 :- piece(P,_,H).
        column(P,X..X+W-1) :- x(P,X), piece(P,W,_).
        row(P,Y..Y+H-1) :- y(P,Y), piece(P,_,H).
        :- X = 1..n, Y = 1..n, #count { P : column(P,X), row(P,Y) } > 1.`,
      );
    },

    lorries({ dice, scale }) {
      const parcels = stepped(6, scale, 3);
      const town = (): number => dice.integer(1, 9);
      return counted(
        1,
        `#include <incmode>.
        ${lines(parcels, (each) => `at(p(${each}),${town()},0). to(p(${each}),${town()}).`)}
        road(X,X\\9+1) :- X = 1..9. road(1,5). road(3,7). road(Y,X) :- road(X,Y).
        lorry(a;b). at(a,1,0). at(b,6,0).
        #program step(t).
        { drive(L,Y,t) : road(X,Y), at(L,X,t-1); load(L,P,t) : to(P,_); drop(L,P,t) : to(P,_) } 1 :- lorry(L).
        :- load(L,P,t), at(L,X,t-1), not at(P,X,t-1).
        :- drop(L,P,t), not at(P,L,t-1).
        at(L,Y,t) :- drive(L,Y,t).
        at(P,L,t) :- load(L,P,t).
        at(P,X,t) :- drop(L,P,t), at(L,X,t-1).
        moved(O,t) :- drive(O,_,t). moved(P,t) :- load(_,P,t). moved(P,t) :- drop(_,P,t).
        at(O,X,t) :- at(O,X,t-1), not moved(O,t).
        :- to(P,_), 2 { at(P,X,t) }.
        #program check(t).
        :- query(t), to(P,X), not at(P,X,t).`,
      );
    },

    "car-sequence"({ dice, scale }) {
      const cars = scaled(120, scale, 2);
      const options = (kind: number): string =>
        upTo(5, (option) => (dice.chance(0.32) ? `has(${kind},${option}).` : "")).join("");
      return counted(
        1,
        `${lines(cars >> 2, options)} kind(1..${cars >> 2}). slot(1..${4 * (cars >> 2)}).
        limit(1,1,2; 2,2,3; 3,2,4; 4,3,5; 5,2,4).
        { car(S,K) : kind(K) } = 1 :- slot(S).
        :- kind(K), not { car(S,K) } = 4.
        fits(S,O) :- car(S,K), has(K,O).
        :- limit(O,Most,Of), slot(S), #count { T : fits(T,O), S <= T, T < S+Of } > Most.`,
      );
    },

    project({ dice, scale }) {
      const tasks = scaled(34, scale, 3);
      const task = (each: number): string =>
        `task(${each},${dice.integer(1, 6)},${dice.integer(1, 4)}). ` +
        `before(${each},${each + dice.integer(1, 8)}).`;
      return optimised(
        `${lines(tasks, task)} time(0..${3 * tasks}).
        { start(T,X) : time(X) } = 1 :- task(T,_,_).
        runs(T,X..X+D-1) :- start(T,X), task(T,D,_).
        :- before(A,B), start(A,X), start(B,Y), task(A,D,_), Y < X+D.
        :- time(X), #sum { N,T : runs(T,X), task(T,_,N) } > 14.
        busy(X) :- runs(_,X).
        busy(X-1) :- busy(X), X > 0.
        #minimize { 1,X : busy(X) }.`,
      );
    },

    crates: ({ scale }) =>
      counted(
        1,
        `#include <incmode>.
        #const n = ${Math.max(7, stepped(7, scale, 3))}.
        floor(X,Y) :- X = 1..n, Y = 1..n, (X,Y) != (3,3).
        way(0,1; 1,0; 0,-1; -1,0).
        at(1,1,0). crate(2,2,0; 4,4,0; 2,4,0). goal(n-1,n-1; n-2,4; 2,n).
        #program step(t).
        { go(A,B,t) : way(A,B) } = 1.
        at(X+A,Y+B,t) :- at(X,Y,t-1), go(A,B,t), floor(X+A,Y+B).
        :- not at(_,_,t).
        :- 2 { at(X,Y,t) }.
        crate(X+A,Y+B,t) :- crate(X,Y,t-1), at(X,Y,t), go(A,B,t), floor(X+A,Y+B).
        crate(X,Y,t) :- crate(X,Y,t-1), not at(X,Y,t).
        :- not 3 { crate(X,Y,t) }.
        #program check(t).
        :- query(t), goal(X,Y), not crate(X,Y,t).`,
      ),

    matching({ dice, scale }) {
      const size = scaled(74, scale, 2);
      const pair = (a: number, b: number): string =>
        `pair(${a},${b},${dice.integer(1, 30)},${dice.integer(1, 30)}).`;
      return counted(
        1,
        `${lines(size, (a) => lines(size, (b) => pair(a, b)))}
        { match(A,B) : pair(A,B,_,_) } = 1 :- pair(A,1,_,_).
        :- pair(1,B,_,_), 2 { match(A,B) }.
        left(A,1..S) :- match(A,B), pair(A,B,S,_).
        right(B,1..T) :- match(A,B), pair(A,B,_,T).
        :- pair(A,B,S,T), not left(A,S), not right(B,T).`,
      );
    },

    gates({ dice, scale }) {
      const flights = scaled(1000, scale);
      const flight = (each: number): string => {
        const arrival = dice.integer(0, flights);
        const wish = `wish(${each},${dice.integer(1, 18)},${dice.integer(1, 4)}).`;
        return `stays(${each},${arrival}..${arrival + dice.integer(3, 9)}). ${wish}`;
      };
      return optimised(
        `${lines(flights, flight)} gate(1..18).
        { at(F,G) : gate(G) } = 1 :- wish(F,_,_).
        :- gate(G), stays(_,T), 2 { at(F,G) : stays(F,T) }.
        :~ wish(F,G,W), not at(F,G). [W,F]`,
        BY_CORES,
      );
    },

    sudoku: ({ dice, scale }) =>
      counted(
        1,
        `#const k = ${stepped(5, scale, 6)}.
        n(0..k*k-1).
        ${lines(12, (each) => `at(${each},${dice.integer(0, 15)},${each}).`)}
        { at(R,C,V) : n(V) } = 1 :- n(R), n(C).
        :- n(R), n(V), not { at(R,C,V) : n(C) } = 1.
        :- n(C), n(V), not { at(R,C,V) : n(R) } = 1.
        :- n(B), n(V), not { at(B/k*k+I/k,B\\k*k+I\\k,V) : n(I) } = 1.`,
      ),

    depots({ dice, scale }) {
      const shops = scaled(20, scale, 8);
      const fares = lines(shops, (shop) =>
        lines(8, (depot) => `fare(${shop},${depot},${dice.integer(1, 30)}).`),
      );
      return optimised(
        `${fares} ${lines(8, (depot) => `rent(${depot},${dice.integer(20, 50)}).`)}
        { serves(D,S) : fare(S,D,_) } = 1 :- fare(S,1,_).
        open(D) :- serves(D,_).
        :- rent(D,_), ${Math.ceil(shops / 3)} < { serves(D,S) }.
        #minimize { F,S : serves(D,S), fare(S,D,F); R,depot,D : open(D), rent(D,R) }.`,
      );
    },

    exams({ dice, scale }) {
      const exams = scaled(100, scale, 4);
      const exam = (): number => dice.integer(1, exams);
      return optimised(
        `${lines(6 * exams, () => `shared(${exam()},${exam()},${dice.integer(1, 9)}).`)}
        exam(1..${exams}). slot(1..9).
        { at(E,S) : slot(S) } = 1 :- exam(E).
        :- shared(E,F,_), E != F, at(E,S), at(F,S).
        :- slot(S), ${Math.ceil(exams / 6)} < { at(E,S) }.
        :~ shared(E,F,N), at(E,S), at(F,T), |S-T| = 1. [N,E,F]`,
        BY_CORES,
      );
    },

    reviewers({ dice, scale }) {
      const papers = scaled(1000, scale);
      const people = Math.round(papers / 2);
      const bid = (paper: number): string =>
        upTo(12, () => `bid(${dice.integer(1, people)},${paper},${dice.integer(0, 3)}).`).join(" ");
      return optimised(
        `${lines(papers, bid)}
        { reviews(R,P) : bid(R,P,_) } = 3 :- bid(_,P,_).
        :- bid(R,_,_), 9 { reviews(R,P) }.
        :~ reviews(R,P), bid(R,P,C). [C@2,R,P]
        :~ bid(R,_,_), not 2 { reviews(R,P) }. [1@1,R]`,
        BY_CORES,
      );
    },

    "circuit-faults"({ dice, scale }) {
      const gates = scaled(2000, scale);
      const earlier = (gate: number): number => dice.integer(Math.max(-200, gate - 400), gate - 1);
      return optimised(
        `${lines(gates, (gate) => `nand(${gate},${earlier(gate)},${earlier(gate)}).`)}
        ${lines(201, (wire) => (dice.chance(0.5) ? `high(${1 - wire}).` : ""))}
        ${lines(14, (each) => `seen(${gates + 1 - each},${dice.integer(0, 1)}).`)}
        { broken(G) } :- nand(G,_,_).
        { high(G) } :- broken(G).
        high(G) :- nand(G,A,_), not high(A), not broken(G).
        high(G) :- nand(G,_,B), not high(B), not broken(G).
        :- seen(G,1), not high(G).
        :- seen(G,0), high(G).
        #minimize { 1,G : broken(G) }.`,
        BY_CORES,
      );
    },
  },
};
