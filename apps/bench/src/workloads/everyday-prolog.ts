/** Prolog as people write it: with tables, association lists, all solutions and a database. */
import { binding, nonmono, swipl } from "../contenders.js";
import { type Group, lines, scaled, type Workload } from "../workload.js";
import { PRINTED } from "./prolog.js";

/** Runs `work/1` to its end. The sum of its results tells whether the contenders agree. */
function exhausted(clauses: string): Workload {
  const main = "main(R) :- aggregate_all(sum(N), work(N), R).";
  return {
    files: { "program.pl": `${clauses}\n${main}\n` },
    entries: {
      nonmono: nonmono(["query", "program.pl", "-q", "main(R)", "--no-occurs-check"], binding),
      swipl: swipl("program.pl", PRINTED, binding),
    },
  };
}

export const tabling: Group = {
  name: "tabling",
  ratios: [{ of: "nonmono", over: "swipl" }],
  workloads: {
    reachable: ({ dice, scale }) => {
      const nodes = scaled(4000, scale, 2);
      const node = (): number => dice.integer(1, nodes);
      return exhausted(`:- table reach/2.
        reach(X,Y) :- link(X,Y).
        reach(X,Y) :- reach(X,Z), link(Z,Y).
        work(N) :- between(1,${scaled(300, scale, 2)},X), aggregate_all(count, reach(X,_), N).
        ${lines(3 * nodes, () => `link(${node()},${node()}).`)}`);
    },

    shortest: ({ dice, scale }) => {
      const nodes = scaled(2000, scale, 2);
      const node = (): number => dice.integer(1, nodes);
      return exhausted(`:- table far(_,_,min).
        far(X,Y,D) :- road(X,Y,D).
        far(X,Y,D) :- far(X,Z,E), road(Z,Y,W), D is E+W.
        work(D) :- between(1,${scaled(30, scale, 2)},X), far(X,_,D).
        ${lines(4 * nodes, () => `road(${node()},${node()},${dice.integer(1, 50)}).`)}`);
    },

    "edit-distance": ({ dice, scale }) => {
      const length = scaled(350, scale, 2);
      const word = (name: string): string =>
        lines(length, (at) => `${name}(${at},${dice.integer(1, 4)}).`);
      return exhausted(`:- table cost/3.
        cost(0,J,J) :- !.
        cost(I,0,I) :- !.
        cost(I,J,C) :-
          P is I-1, Q is J-1, cost(P,J,A), cost(I,Q,B), cost(P,Q,D), left(I,X), right(J,Y),
          ( X == Y -> E = D ; E is D+1 ), C is min(E,min(A,B)+1).
        work(C) :- cost(${length},${length},C).
        ${word("left")}${word("right")}`);
    },

    "ambiguous-grammar": ({ scale }) =>
      exhausted(`:- table sum//0.
        sum --> [n].
        sum --> sum, [plus], sum.
        work(1) :- phrase(sum, [n${",plus,n".repeat(scaled(170, scale, 3))}]).`),
  },
};

export const everydayProlog: Group = {
  name: "everyday-prolog",
  ratios: [{ of: "nonmono", over: "swipl" }],
  workloads: {
    "word-counts": ({ scale }) =>
      exhausted(`tally([],A,A).
        tally([W|Ws],A0,A) :-
          ( get_assoc(W,A0,N) -> M is N+1 ; M = 1 ), put_assoc(W,A0,M,A1), tally(Ws,A1,A).
        work(N) :-
          findall(W, (between(1,${scaled(200_000, scale)},I), K is I*I mod 20011, atom_concat(w,K,W)), Ws),
          empty_assoc(E), tally(Ws,E,A), assoc_to_list(A,L), msort(L,S), length(S,N).`),

    interpreter: ({ scale }) =>
      exhausted(`app([],L,L).
        app([H|T],L,[H|R]) :- app(T,L,R).
        rev([],[]).
        rev([H|T],R) :- rev(T,S), app(S,[H],R).
        prove(true) :- !.
        prove((A,B)) :- !, prove(A), prove(B).
        prove(G) :- clause(G,B), prove(B).
        work(N) :- numlist(1,200,L), between(1,${scaled(100, scale)},_), prove(rev(L,R)), R = [N|_].`),

    reports: ({ dice, scale }) =>
      exhausted(`work(First) :-
          between(1,20,_), setof(D-T, Ps^(bagof(P, N^pay(N,D,P), Ps), sum_list(Ps,T)), L),
          maplist([_-T,U]>>(U is 2*T), L, [First|_]).
        ${lines(scaled(30_000, scale), (person) => `pay(${person},d${dice.integer(1, 300)},${dice.integer(1, 90)}).`)}`),

    sieve: ({ scale }) => {
      const top = scaled(400_000, scale);
      return exhausted(`:- dynamic struck/1.
        strike(I) :-
          \\+ struck(I), Top is ${top} // I,
          forall((between(2,Top,K), M is I*K, \\+ struck(M)), assertz(struck(M))).
        work(I) :- between(2,${Math.floor(Math.sqrt(top))},I), strike(I).`);
    },
  },
};
