/** Packing, planning, routing and soft constraints. The solver's defaults are tuned on these. */
import { type Group, lines, scaled, stepped, upTo } from "../workload.js";
import { BY_CORES, searches } from "./search.js";

const { counted, optimised } = searches({ hasWasm: false });

export const furtherSearch: Group = {
  name: "further-search",
  ratios: [{ of: "nonmono", over: "clingo" }],
  workloads: {
    "on-call": ({ scale }) =>
      counted(
        1,
        `#const n = ${10 * scaled(4, scale)}.
        doctor(1..n). day(1..56). ward(1..n/10). duty(day;night).
        { on(P,D,W,K) : doctor(P) } = 2 :- day(D), ward(W), duty(K).
        :- doctor(P), day(D), 2 { on(P,D,W,K) }.
        busy(P,D) :- on(P,D,_,_).
        night(P,D) :- on(P,D,_,night).
        :- night(P,D), busy(P,D+1).
        :- doctor(P), not 21 { busy(P,D) } 24.
        :- doctor(P), day(D), 5 { busy(P,D..D+6) }.
        :- doctor(P), 14 { night(P,D) }.`,
      ),

    cables({ dice, scale }) {
      const side = scaled(10, scale, 8);
      const place = (): string => `(${dice.integer(1, side)},${dice.integer(1, side)})`;
      return optimised(
        `${lines(6, () => `house(${place()}).`)} spot((1..${side},1..${side})).
        near((X,Y),(U,V)) :- spot((X,Y)), spot((U,V)), |X-U| + |Y-V| = 1.
        live((1,1)).
        { cable(A,B) : near(A,B) } :- live(A).
        live(B) :- cable(_,B).
        :- spot(B), 2 { cable(A,B) }.
        :- house(H), not live(H).
        #minimize { 1,B : live(B) }.`,
        BY_CORES,
      );
    },

    "bin-packing"({ dice, scale }) {
      const sizes = upTo(scaled(200, scale, 2), () => dice.integer(8, 45));
      const bins = Math.ceil(sizes.reduce((sum, size) => sum + size) / 98);
      return counted(
        1,
        `${lines(sizes.length, (item) => `size(${item},${sizes[item - 1]}).`)} bin(1..${bins}).
        { in(I,B) : bin(B) } = 1 :- size(I,_).
        :- bin(B), #sum { S,I : in(I,B), size(I,S) } > 100.`,
      );
    },

    colouring({ dice, scale }) {
      const size = scaled(130, scale, 8);
      const node = (): number => dice.integer(1, size);
      return counted(
        1,
        `${lines(Math.round(4.6 * size), () => `edge(${node()},${node()}).`)}
        { colour(X,1..4) } = 1 :- X = 1..${size}.
        :- edge(X,Y), X != Y, colour(X,C), colour(Y,C).`,
      );
    },

    league: ({ scale }) =>
      counted(
        1,
        `#const n = ${2 * stepped(8, scale, 4)}.
        team(1..n). round(1..2*n-2).
        { plays(H,A,R) : round(R) } = 1 :- team(H), team(A), H != A.
        home(T,R) :- plays(T,_,R).
        :- team(T), round(R), #count { O,h : plays(T,O,R); O,a : plays(O,T,R) } != 1.
        :- home(T,R), home(T,R+1), home(T,R+2).
        :- team(T), round(R), round(R+2), not home(T,R), not home(T,R+1), not home(T,R+2).
        :- plays(H,A,R), plays(A,H,S), |R-S| < 4.`,
      ),

    robots({ dice, scale }) {
      const side = scaled(10, scale, 4);
      const cells = upTo(side, (x) => upTo(side, (y) => `(${x},${y})`)).flat();
      const [starts, goals] = [dice.shuffle(cells), dice.shuffle(cells)];
      const robots = lines(3 * side, (each) => `robot(${each},${starts[each]},${goals[each]}).`);
      return counted(
        1,
        `${robots} #const last = ${2 * side}.
        cell((1..${side},1..${side})). time(1..last).
        near((X,Y),(U,V)) :- cell((X,Y)), cell((U,V)), |X-U| + |Y-V| <= 1.
        at(R,C,0) :- robot(R,C,_).
        { at(R,D,T) : near(C,D) } = 1 :- at(R,C,T-1), time(T).
        :- cell(C), time(T), 2 { at(R,C,T) }.
        :- robot(R,_,_), time(T), 2 { at(R,C,T) }.
        :- robot(R,_,C), not at(R,C,last).`,
      );
    },

    salesman({ dice, scale }) {
      const size = stepped(17, scale, 1.5);
      const roads = lines(size, (x) =>
        lines(size, (y) => `road(${x},${y},${dice.integer(1, 60)}).`),
      );
      return optimised(
        `${roads} town(1..${size}).
        { go(X,Y) : town(Y), X != Y } = 1 :- town(X).
        { go(X,Y) : town(X), X != Y } = 1 :- town(Y).
        seen(Y) :- go(1,Y).
        seen(Y) :- seen(X), go(X,Y).
        :- town(X), not seen(X).
        #minimize { C,X,Y : go(X,Y), road(X,Y,C) }.`,
      );
    },

    knapsack({ dice, scale }) {
      const size = stepped(30, scale, 1.4);
      const item = (each: number): string =>
        `item(${each},${dice.integer(10, 60)},${dice.integer(10, 90)}).`;
      return optimised(
        `${lines(size, item)}
        { take(I) } :- item(I,_,_).
        :- #sum { W,I : take(I), item(I,W,_) } > ${12 * size}.
        #maximize { V,I : take(I), item(I,_,V) }.`,
      );
    },

    "shift-wishes"({ dice, scale }) {
      const staff = scaled(30, scale, 2);
      const wish = (): string =>
        `off(${dice.integer(1, staff)},${dice.integer(1, 28)},${dice.integer(1, 4)}).`;
      return optimised(
        `${lines(6 * staff, wish)} #const n = ${staff}.
        person(1..n). day(1..28). shift(early;late;night).
        { has(P,D,S) : shift(S) } 1 :- person(P), day(D).
        :- day(D), shift(S), not n/5 { has(P,D,S) : person(P) }.
        :- has(P,D,night), has(P,D+1,early).
        works(P,D) :- has(P,D,_).
        :- person(P), day(D), 6 { works(P,D..D+5) }.
        :- person(P), 21 { works(P,D) }.
        :~ works(P,D), off(P,D,W). [W,wish,P,D]
        :~ works(P,D), not works(P,D-1), not works(P,D+1), 1 < D, D < 28. [2,alone,P,D]
        :~ has(P,D,late), has(P,D+1,early). [1,turn,P,D]`,
        BY_CORES,
      );
    },

    lectures({ dice, scale }) {
      const courses = scaled(70, scale, 2);
      const course = (): number => dice.integer(1, courses);
      const rooms = Math.ceil(courses / 6);
      return optimised(
        `${lines(courses, (each) => `course(${each},${dice.integer(2, 4)},${dice.integer(20, 150)}).`)}
        ${lines(rooms, (each) => `room(${each},${Math.round(40 + (105 * each) / rooms)}).`)}
        ${lines(courses >> 1, (each) => `in(${each},(${upTo(4, course).join(";")})).`)}
        ${lines(5 * courses, () => `away(${course()},${dice.integer(1, 5)},${dice.integer(1, 5)}).`)}
        day(1..5). hour(1..5).
        { at(C,D,H) : day(D), hour(H), not away(C,D,H) } = N :- course(C,N,_).
        { held(C,R,D,H) : room(R,_) } = 1 :- at(C,D,H).
        :- room(R,_), day(D), hour(H), 2 { held(C,R,D,H) }.
        :- in(U,_), day(D), hour(H), 2 { at(C,D,H) : in(U,C) }.
        busy(U,D,H) :- at(C,D,H), in(U,C).
        taught(C,D) :- at(C,D,_).
        :~ held(C,R,D,H), course(C,_,S), room(R,K), S > K. [S-K,seats,C,D,H]
        :~ busy(U,D,H), not busy(U,D,H-1), not busy(U,D,H+1). [2,alone,U,D,H]
        :~ course(C,N,_), M = 1..N, { taught(C,D) } < M. [5,spread,C,M]`,
        BY_CORES,
      );
    },

    "set-cover"({ dice, scale }) {
      const sets = scaled(88, scale, 8);
      const set = (): number => dice.integer(1, sets);
      return optimised(
        `${lines(sets, (each) => `price(${each},${dice.integer(1, 20)}).`)}
        ${lines(2 * sets, (each) => `covers((${upTo(4, set).join(";")}),${each}).`)}
        { buy(S) } :- price(S,_).
        covered(E) :- buy(S), covers(S,E).
        :- covers(_,E), not covered(E).
        #minimize { P,S : buy(S), price(S,P) }.`,
        BY_CORES,
      );
    },

    packages({ dice, scale }) {
      const count = scaled(1300, scale);
      const later = (each: number): number => dice.integer(each, Math.min(count, each + 600));
      const needs = (each: number): string =>
        upTo(
          6,
          (version) => `needs(${each},${version},${later(each)},${dice.integer(1, 6)}).`,
        ).join(" ");
      const clash = (): string => `${dice.integer(1, count)},${dice.integer(3, 6)}`;
      return optimised(
        `${lines(count, needs)} ${lines(count, needs)}
        ${lines(2 * count, () => `clash(${clash()},${clash()}).`)}
        wanted(1..4).
        { version(P,1..6) } = 1 :- wanted(P).
        wanted(Q) :- version(P,V), needs(P,V,Q,_).
        :- version(P,V), needs(P,V,Q,Least), version(Q,W), W < Least.
        :- clash(P,V,Q,W), version(P,V), version(Q,W).
        #minimize { 6-V@2,P : version(P,V) }.
        #minimize { 1@1,P : wanted(P) }.`,
        BY_CORES,
      );
    },
  },
};
