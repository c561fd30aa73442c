import { type Example, sessionOf } from "./example.js";

export const BASICS: readonly Example[] = [
  {
    title: "The game of win",
    summary: "One short program, on which the semantics part ways.",
    session: sessionOf(
      { tool: "compare" },
      `
% Two players take turns to move a token.
% Whoever cannot move loses.
win(X) :- move(X,Y), not win(Y).

move(a,b). move(b,a).  % back and forth for ever
move(c,d).             % c wins, as d is stuck

% The game can end from d, and from
% wherever a move leads to such a position.
ends(d).
ends(X) :- move(X,Y), ends(Y).

#show win/1.
#show ends/1.
`,
    ),
  },
  {
    title: "Why is there no model?",
    summary: "A timetable that cannot be met, and the few facts that are to blame.",
    session: sessionOf(
      { tool: "solve" },
      `
slot(morning). slot(evening).

% Each talk gets one slot.
{ at(T,S) : slot(S) } = 1 :- talk(T).

talk(logic).
talk(games).
talk(proofs).
talk(poetry).

% Talks with a common audience get different slots.
:- clash(T,U), at(T,S), at(U,S).

clash(logic,games).
clash(games,proofs).
clash(poetry,games).
clash(proofs,logic).

#show at/2.
`,
    ),
  },
  {
    title: "The cheapest tour",
    summary: "Choices, recursion and an objective.",
    session: sessionOf(
      { tool: "solve" },
      `
road(a,b,4). road(a,c,1). road(a,d,7).
road(b,c,2). road(b,d,3). road(c,d,9).

leg(X,Y,Cost) :- road(X,Y,Cost).
leg(Y,X,Cost) :- road(X,Y,Cost).
town(X) :- leg(X,_,_).

% Leave and enter each town once.
{ go(X,Y) : leg(X,Y,_) } = 1 :- town(X).
{ go(X,Y) : leg(X,Y,_) } = 1 :- town(Y).

visited(Y) :- go(a,Y).
visited(Y) :- visited(X), go(X,Y).
:- town(X), not visited(X).

#minimize { Cost,X,Y : go(X,Y), leg(X,Y,Cost) }.
#show go/2.
`,
    ),
  },
  {
    title: "Birds that fly",
    summary: "Strata, in a dependency graph.",
    session: sessionOf(
      { tool: "dependencies", language: "prolog", goal: "flies(X)" },
      `
bird(tweety).
bird(X) :- penguin(X).
penguin(pingu).

flies(X) :- bird(X), not abnormal(X).
abnormal(X) :- penguin(X).

walks(X) :- bird(X), not flies(X).
`,
    ),
  },
  {
    title: "Why is it dark?",
    summary: "Abduction finds the faults that explain what you see.",
    session: sessionOf(
      { tool: "abduce", goal: "dark(1), dark(2)", minimal: "yes" },
      `
lamp(1..3).

#abducible broken(L) : lamp(L).
#abducible power_cut/0.

dark(L) :- broken(L).
dark(L) :- lamp(L), power_cut.
`,
    ),
  },
  {
    title: "A schedule in seconds",
    summary: "Difference constraints give each job its earliest start, with no grounding of time.",
    session: sessionOf(
      { tool: "solve" },
      `
% Each job and the seconds that it takes.
job(cut,5400). job(glue,1800). job(paint,7200).

% One bench, so the jobs take turns.
{ before(A,B); before(B,A) } = 1 :-
  job(A,_), job(B,_), A < B.
:- before(glue,cut).

% A job's name stands for its start.
&diff { 0 - J } <= 0 :- job(J,_).
&diff { A - B } <= -D :- before(A,B), job(A,D).

% The glue must be on within three hours.
&diff { glue - 0 } <= 3*3600.

#show before/2.
`,
    ),
  },
  {
    title: "Build a bike",
    summary: "Click what you want, and see what that forces and rules out.",
    session: sessionOf(
      { tool: "configure" },
      `
{ frame(road;city) } = 1.
{ tyres(slim;wide) } = 1.
{ extra(rack;motor) }.

:- frame(road), extra(rack).
:- frame(road), tyres(wide).
:- extra(motor), tyres(slim).
`,
    ),
  },
  {
    title: "A debate",
    summary: "An argumentation framework and its extensions.",
    session: sessionOf(
      { tool: "argue", language: "framework" },
      `
% Should the town close its high street to cars?
arg(close).     % The air will be cleaner.
arg(shops).     % The shops will lose customers.
arg(walkers).   % People on foot spend more.
arg(trams).     % Spend the budget on a tram.
arg(buses).     % Spend the budget on buses.
arg(stranded).  % The outskirts will be cut off.

att(shops,close).     att(walkers,shops).
att(stranded,close).
att(trams,buses).     att(buses,trams).
att(trams,stranded).  att(buses,stranded).
`,
    ),
  },
];
