// Five uses of multi-shot solving that clingo's distribution shows, each as a program and its calls.
// `results` has an entry for each search. They are what clingo 5.8 gives for the same calls, through
// its Python module: the number of models, their cost, or the shown consequences.

export const examples = {
  "queens on a board that grows": {
    program: `
      #program border(n).
      cell(n,1..n,n). cell(1..n,n,n).
      { queen(R,C) : cell(R,C,n) }.
      :- queen(R,C), cell(R,C,n), queen(S,D), (R,C) != (S,D), (R-S) * (C-D) * (|R-S| - |C-D|) = 0.
      % A row is filled by a queen in it now, or by one in a column that is still to come.
      #external filled(1..n,n+1).
      filled(R,n) :- queen(R,n).
      filled(R,n) :- filled(R,n+1), R <= n.
      filled(n,n) :- queen(n,_).
      :- not filled(n,n).`,
    calls: [1, 2, 3, 4, 5, 6, 7].flatMap((n) => [["ground", "border", [n]], ["count"]]),
    results: [1, 0, 0, 2, 10, 4, 40],
  },

  "external atoms that are switched, defined and released": {
    program: `
      #external lamp(1..3).
      bright :- lamp(1), lamp(3).
      { blind } :- not lamp(2).
      #program wire(n).
      #external lamp(n+3).
      lamp(n) :- lamp(n+3), not lamp(n+1).
      #show lamp/1. #show bright/0. #show blind/0.`,
    calls: [
      ["assign", "lamp(3)", true],
      ["brave"],
      ["assign", "lamp(1)", "free"],
      ["count"],
      ["cautious"],
      ["ground", "wire", [1]],
      ["brave"],
      ["assign", "lamp(4)", true],
      ["cautious"],
      ["ground", "wire", [2]],
      ["assign", "lamp(5)", "free"],
      ["assign", "lamp(3)", "free"],
      ["count"],
      ["release", "lamp(3)"],
      ["count"],
      ["brave"],
    ],
    results: [
      "blind lamp(3)",
      4,
      "lamp(3)",
      "blind lamp(3)",
      "bright lamp(1) lamp(3) lamp(4)",
      7,
      3,
      "blind lamp(1) lamp(2) lamp(4) lamp(5)",
    ],
  },

  "the towers of Hanoi, a step at a time": {
    program: `
      peg(a;b;c). disk(1..3). on(D,a,0) :- disk(D).
      #program step(t).
      { move(D,P,t) : disk(D), peg(P) } = 1.
      on(D,P,t) :- move(D,P,t).
      on(D,P,t) :- on(D,P,t-1), not move(D,_,t).
      :- move(D,_,t), on(D,P,t-1), on(E,P,t-1), E < D.
      :- move(D,P,t), on(E,P,t-1), E <= D.
      #external goal(t).
      :- goal(t), disk(D), not on(D,c,t).`,
    calls: [1, 2, 3, 4, 5, 6, 7, 8, 9].flatMap((t) => [
      ["ground", "step", [t]],
      ["assign", `goal(${t})`, true],
      ["count"],
      ["release", `goal(${t})`],
    ]),
    results: [0, 0, 0, 0, 0, 0, 1, 4, 23],
  },

  "a robot that plays round after round": {
    program: `
      cell(1..4,1..4). wall(2,2). wall(3,3). wall(4,1). time(1..5).
      #external start(X,Y) : cell(X,Y). #external target(X,Y) : cell(X,Y).
      way(0,(1;-1)). way((1;-1),0).
      at(X,Y,0) :- start(X,Y).
      { go(U,V,T) : way(U,V) } 1 :- time(T).
      moved(T) :- go(_,_,T).
      :- moved(T), T > 1, not moved(T-1).
      free(X,Y) :- cell(X,Y), not wall(X,Y).
      slides(X,Y,T) :- at(X,Y,T-1), time(T).
      slides(X+U,Y+V,T) :- slides(X,Y,T), go(U,V,T), free(X+U,Y+V).
      at(X,Y,T) :- slides(X,Y,T), go(U,V,T), not free(X+U,Y+V).
      at(X,Y,T) :- slides(X,Y,T), not moved(T).
      :- target(X,Y), not at(X,Y,5).
      #minimize { 1,T : moved(T) }.`,
    calls: [
      ["1,1", "4,4"],
      ["4,4", "3,2"],
      ["3,2", "2,3"],
      ["1,4", "3,1"],
    ].flatMap(([from, to]) => [
      ["assign", `start(${from})`, true],
      ["assign", `target(${to})`, true],
      ["cost"],
      ["count"],
      ["assign", `start(${from})`, false],
      ["assign", `target(${to})`, false],
    ]),
    results: [[2], 1, [2], 1, null, 0, [2], 1],
  },

  "a cover that added rules narrow down": {
    program: `
      edge(1,(2;3;5)). edge(2,(3;4)). edge(4,(5;6)). edge(5,6). edge(6,7).
      { in(1..7) }.
      :- edge(A,B), not in(A), not in(B).
      #show in/1.
      #program below(k).
      :- #count { V : in(V) } >= k.`,
    calls: [
      ["count"],
      ["ground", "below", [6]],
      ["count"],
      ["count", { "in(1)": false }],
      ["add", "#minimize { V : in(V) }."],
      ["cost"],
      ["cautious"],
      ["add", "both :- in(1), in(2). :- both."],
      ["cost"],
      ["brave"],
      ["ground", "below", [5]],
      ["count"],
      ["ground", "below", [4]],
      ["count"],
    ],
    results: [24, 16, 4, [13], "in(1) in(2) in(4) in(6)", [14], "in(1) in(3) in(4) in(6)", 1, 0],
  },
};
