% Makes SWI-Prolog's tabling an outside engine for the well-founded semantics:
%     nonmono-conformance --engine well-founded='swipl swipl.pl' --engine-accepts variables
% It reads a normal program in clingo's syntax, tables every predicate, and prints the model as JSON.
:- module(adapter, []).
:- use_module(library(http/json)).
:- op(900, fy, not).
:- initialization(main, main).

main :-
    read_string(user_input, _, Text),
    (   catch(rules(Text, Rules), error(syntax_error(_), _), fail),
        maplist(clause_of, Rules, Clauses)
    ->  answer(Clauses, Reply)
    ;   Reply = _{models: [], stopped: "it has arithmetic"}
    ),
    json_write_dict(user_output, Reply).

rules(Text, Rules) :-
    foldl(respell, ["!="-"\\=", "<="-"=<"], Text, Prolog),
    setup_call_cleanup(open_string(Prolog, In), read_rules(In, Rules), close(In)).

respell(From-To, Text, Changed) :-
    atomic_list_concat(Parts, From, Text),
    atomic_list_concat(Parts, To, Changed).

read_rules(In, Rules) :-
    read_term(In, Rule, [module(adapter)]),
    (   Rule == end_of_file
    ->  Rules = []
    ;   Rules = [Rule|Rest],
        read_rules(In, Rest)
    ).

% Positive goals go first, so that each tnot is ground.
clause_of((:- Body), Clause) :- !, clause_of(('$broken' :- Body), Clause).
clause_of((Head :- Body), Head-Goals) :- !,
    is_plain(Head),
    comma_list(Body, Literals),
    maplist(goal_of, Literals, Ranked),
    keysort(Ranked, Sorted),
    pairs_values(Sorted, Goals).
clause_of(Fact, Fact-[]) :- is_plain(Fact).

goal_of(not Atom, 2-tnot(Atom)) :- !, is_plain(Atom), \+ test(Atom, _).
goal_of(Literal, 1-Test) :- test(Literal, Test), !, is_plain(Literal).
goal_of(Atom, 0-Atom) :- is_plain(Atom).

test(X = Y, X = Y).
test(X \= Y, X \== Y).
test(X < Y, X @< Y).
test(X =< Y, X @=< Y).
test(X > Y, X @> Y).
test(X >= Y, X @>= Y).

is_plain(Atom) :- Atom =.. [_|Args], \+ ( member(Arg, Args), compound(Arg) ).

answer(Clauses, _{models: Models}) :-
    findall(Name/Arity, ( mentions(Clauses, Atom), functor(Atom, Name, Arity) ), All),
    list_to_set(All, Predicates),
    load_program(['$broken'/0|Predicates], Clauses),
    findall(Truth-Text, ( member(Each, Predicates), instance(Each, Truth, Text) ), Found),
    findall(Text, member(true-Text, Found), True),
    findall(Text, member(undefined-Text, Found), Undefined),
    (   call_delays(program:'$broken', true)
    ->  Models = []
    ;   Models = [_{true: True, undefined: Undefined}]
    ).

mentions(Clauses, Atom) :-
    member(Head-Goals, Clauses),
    member(Goal, [Head|Goals]),
    ( Goal = tnot(Atom) -> true ; Atom = Goal ),
    Atom \== '$broken',
    \+ ( test(_, Test), subsumes_term(Test, Atom) ).

% A clause that fails defines each predicate.
load_program(Declared, Clauses) :-
    with_output_to(string(Text), (
        writeln(':- style_check(-discontiguous), style_check(-singleton), style_check(-no_effect).'),
        forall(member(Name/Arity, Declared), (
            functor(Head, Name, Arity),
            portray_clause((:- table Name/Arity)),
            portray_clause((Head :- fail)))),
        forall(member(Head-Goals, Clauses), (
            comma_list(Body, [true|Goals]),
            portray_clause((Head :- Body)))))),
    open_string(Text, In),
    load_files(program:program, [stream(In)]).

instance(Name/Arity, Truth, Text) :-
    functor(Atom, Name, Arity),
    call_delays(program:Atom, Delays),
    ( Delays == true -> Truth = true ; Truth = undefined ),
    format(string(Text), "~q", [Atom]).
