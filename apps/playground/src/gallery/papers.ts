/** An example for each paper that nonmono builds. A test holds each against the paper's result. */
import { type Example, sessionOf } from "./example.js";

export const PAPERS: readonly Example[] = [
  {
    title: "The scholarship",
    summary: "False is not the same as not known.",
    source: "Gelfond and Lifschitz, Classical Negation in Logic Programs and Disjunctive Databases",
    session: sessionOf(
      { tool: "solve", semantics: "answer-set" },
      `
% Program 6. -p says that p is false,
% and not p only that p is not known.
eligible(X) :- high_gpa(X).
eligible(X) :- minority(X), fair_gpa(X).
-eligible(X) :- -fair_gpa(X).

% Where that leaves it open, a committee decides.
interview(X) :- not eligible(X), not -eligible(X).

fair_gpa(ann).
-high_gpa(ann).

#defined high_gpa/1.
#defined minority/1.
#defined -fair_gpa/1.
`,
    ),
  },
  {
    title: "I refuse to fly",
    summary: "An exception hides a part of the database from one query.",
    source: "Andreasen and Christiansen, Counterfactual Exceptions in Deductive Database Queries",
    session: sessionOf(
      {
        tool: "what-if",
        language: "datalog",
        premises: "without flight(_,_)",
        goal: "travel(a,X)",
      },
      `
% Example 2.1. Suppose also: without boat(b,c),
% or never to arrive by train: without train(_,X).
travel(X,Y) :- link(X,Y).
travel(X,Y) :- link(X,Z), travel(Z,Y).

link(X,Y) :- train(X,Y).
link(X,Y) :- boat(X,Y).
link(X,Y) :- flight(X,Y).

flight(a,b). flight(b,c). flight(d,e). flight(e,a).
train(a,b). train(c,d).
boat(b,c).
`,
    ),
  },
  {
    title: "Even numbers, by restriction",
    summary: "A rule for -p takes tuples out of p.",
    source: "The paper on restricted predicates in the hypothetical Datalog of the DES system",
    session: sessionOf(
      { tool: "query", language: "datalog", goal: "p(X)" },
      `
% Section 3. The numbers from 1 to 10,
p(X) :- X = 1 ; p(Y), Y < 10, X = Y+1.

% less the odd ones. Ask for -p(X) too.
-p(X) :- p(X), X mod 2 = 1.
`,
    ),
  },
  {
    title: "Compiling an assumption",
    summary: "Hypothetical Prolog becomes plain Prolog, with the same answers.",
    source:
      "Julián-Iranzo and Sáenz-Pérez, appendices to Planning for an Efficient Implementation of Hypothetical Bousi~Prolog",
    session: sessionOf(
      {
        tool: "transform",
        language: "prolog",
        transformation: "hypothetical-to-prolog",
        goal: "p",
      },
      `
% After Appendix A.1, with the fact for q assumed.
% It is renamed at each use, so p succeeds.
p :- (q(_) => q(1), q(2)).

% A variable that also occurs outside is shared,
% so shared(X) fails.
shared(X) :- (q(X) => q(1), q(2)).
`,
    ),
  },
  {
    title: "From toys to shoes",
    summary: "A transaction, in parallel and in sequence.",
    source: "The paper on compiling updates and transactions to XY-stratified programs",
    session: sessionOf(
      {
        tool: "transact",
        language: "datalog",
        goal: "transfer(X)",
        transformation: "transactions-to-xy",
      },
      `
% Everyone in toys moves to shoes. In sequence,
% the precondition is tested again after the
% deletion, and nobody arrives.
% Transform shows the compiled program.
#transaction transfer/1.
transfer(X) :-
  emp(X,toy), -emp(X,toy), +emp(X,shoe),
  count(emp(_,shoe),N), N =< 20.

emp(ann,toy). emp(bob,toy). emp(cat,shoe).
`,
    ),
  },
  {
    title: "What is not even?",
    summary: "Failure axioms answer a goal on which SLDNF flounders.",
    source: "Momigliano and Ornaghi, An Introduction to Regular Search Spaces",
    session: sessionOf(
      {
        tool: "tree",
        language: "prolog",
        rule: "pf-system",
        goal: "not even(N)",
        transformation: "weak-completion",
      },
      `
% The program EVEN. The PF-system has proofs
% without end, where the leftmost rule has none.
% Transform shows the axioms.
even(0).
even(s(X)) :- not even(X).
`,
    ),
  },
  {
    title: "Negation, ahead of time",
    summary: "Each predicate gets a dual that succeeds where it fails.",
    source: "Humet, A Framework for a Transformational Approach to Negation",
    session: sessionOf(
      { tool: "transform", language: "prolog", transformation: "t-completion", goal: "not_q(T)" },
      `
% Example 1. Y occurs in the body alone, so the
% second clause cannot be negated as it stands.
% Open the result, and ask for not_q(T).
q(a).
q(f(X)) :- dif(X,Y), q(Y).
`,
    ),
  },
  {
    title: "The Nixon diamond",
    summary: "A conflict that the order does not settle gives two models.",
    source: "Buccafurri, Ordered Logic and its Relationships to other Logic Programming Formalisms",
    session: sessionOf(
      { tool: "solve", transformation: "ordered-to-normal" },
      `
% Figure 1(b). Neither rule is the more specific.
#component quaker.
pacifist.

#component republican.
-pacifist.

#component nixon < quaker, republican.
good_president :- pacifist.
`,
    ),
  },
  {
    title: "Two ways to flounder",
    summary: "An SLDNF tree, with the subsidiary tree of each negation.",
    source: "Bottoni, Analysis of SLDNF for Local CLP",
    session: sessionOf(
      { tool: "tree", language: "prolog", goal: "p(X)" },
      `
% After section 3.1. A value for X would free the
% first clause: ask for p(b). None can free the
% second, which flounders within its negation.
p(X) :- not q(X).
p(c) :- not r.

q(a).
r :- not q(_Y).
`,
    ),
  },
  {
    title: "Two abductive procedures",
    summary: "Kakas-Mancarella fails where Eshghi-Kowalski explains.",
    source: "Toni, A Semantics for the Kakas-Mancarella Procedure for Abductive Logic Programming",
    session: sessionOf(
      {
        tool: "abduce",
        goal: "q",
        procedure: "kakas-mancarella",
        transformation: "abductive-to-normal",
      },
      `
% Examples 4.1 and 5.1. Choose eshghi-kowalski,
% in which a constraint can counter an attack.
#abducible a/0.
#abducible b/0.

q :- b.
p :- a.

:- p, b.
:- a.
:- not a.
`,
    ),
  },
];
