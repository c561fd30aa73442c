/** Classic Prolog programs. Each repeats a job, and prints the result of the last round. */
import { binding, nonmono, swipl, swiplWasm } from "../contenders.js";
import { type Group, scaled, stepped, upTo, type Workload } from "../workload.js";

export const TIMES: string = `
  times(_).
  times(N) :- N > 1, M is N-1, times(M).`;

export const PRINTED: string = "main(R), format('R = ~q~n', [R])";

const UP_TO = `
  upto(N,N,[N]).
  upto(I,N,[I|T]) :- I < N, J is I+1, upto(J,N,T).`;

/** `input` binds `In`, and `job` makes `R` of it. */
function repeated(rounds: number, input: string, job: string, clauses: string): Workload {
  const main = [
    ...(rounds > 1 ? [`main(R) :- ${input}, times(${rounds - 1}), ${job}, fail.`] : []),
    `main(R) :- ${input}, ${job}, !.`,
  ];
  const query = ["query", "program.pl", "-q", "main(R)"];
  return {
    files: { "program.pl": [TIMES, UP_TO, clauses, ...main, ""].join("\n") },
    entries: {
      nonmono: nonmono([...query, "--no-occurs-check"], binding),
      swipl: swipl("program.pl", PRINTED, binding),
      "swipl-wasm": swiplWasm("program.pl", PRINTED, binding),
      "occurs check": nonmono(query, binding),
    },
  };
}

export const prolog: Group = {
  name: "prolog",
  ratios: [
    { of: "nonmono", over: "swipl" },
    { of: "swipl-wasm", over: "swipl" },
    { of: "occurs check", over: "nonmono" },
  ],
  workloads: {
    nrev: ({ scale }) =>
      repeated(
        scaled(400, scale),
        "upto(1,400,In)",
        "nrev(In,R)",
        `app([],L,L).
        app([H|T],L,[H|R]) :- app(T,L,R).
        nrev([],[]).
        nrev([H|T],R) :- nrev(T,S), app(S,[H],R).`,
      ),

    fib: ({ scale }) =>
      repeated(
        scaled(20, scale),
        "In = 25",
        "fib(In,R)",
        `fib(0,1).
        fib(1,1).
        fib(N,F) :- N > 1, A is N-1, B is N-2, fib(A,G), fib(B,H), F is G+H.`,
      ),

    queens: ({ scale }) =>
      repeated(
        1,
        `upto(1,${stepped(12, scale, 6)},In)`,
        "findall(x, place(In,[],_), Found), length(Found,R)",
        `pick(X,[X|T],T).
        pick(X,[H|T],[H|R]) :- pick(X,T,R).
        safe(_,_,[]).
        safe(Q,D,[P|Ps]) :- Q =\\= P+D, Q =\\= P-D, E is D+1, safe(Q,E,Ps).
        place([],Qs,Qs).
        place(Free,Placed,Qs) :- pick(Q,Free,Rest), safe(Q,1,Placed), place(Rest,[Q|Placed],Qs).`,
      ),

    qsort: ({ dice, scale }) =>
      repeated(
        scaled(250, scale),
        "data(In)",
        "qsort(In,R,[])",
        `split([],_,[],[]).
        split([H|T],P,[H|S],B) :- H =< P, split(T,P,S,B).
        split([H|T],P,S,[H|B]) :- H > P, split(T,P,S,B).
        qsort([],R,R).
        qsort([H|T],R,R0) :- split(T,H,S,B), qsort(B,R1,R0), qsort(S,R,[H|R1]).
        data([${upTo(2000, () => dice.integer(1, 100_000))}]).`,
      ),

    primes: ({ scale }) =>
      repeated(
        scaled(25, scale),
        "upto(2,5000,In)",
        "sieve(In,R)",
        `sift([],_,[]).
        sift([H|T],P,R) :- H mod P =:= 0, sift(T,P,R).
        sift([H|T],P,[H|R]) :- H mod P =\\= 0, sift(T,P,R).
        sieve([],[]).
        sieve([P|T],[P|R]) :- sift(T,P,S), sieve(S,R).`,
      ),

    deriv: ({ scale }) =>
      repeated(
        scaled(800_000, scale),
        "In = log(log((x+n(1))*(x*x+n(2))/(x*x*x+n(3))))",
        "d(In,R)",
        `d(x,1).
        d(n(_),0).
        d(U+V,A+B) :- d(U,A), d(V,B).
        d(U*V,A*V+U*B) :- d(U,A), d(V,B).
        d(U/V,(A*V-U*B)/(V*V)) :- d(U,A), d(V,B).
        d(log(U),A/U) :- d(U,A).`,
      ),
  },
};
