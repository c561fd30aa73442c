export const CONTROL: string = String.raw`
X \= Y :- \+ X = Y.
'$refute'(G) :- \+ G.
'$refute_assuming'(G) :-
  ( \+ G -> true ; '$open'(Vs), Vs \== [], '$narrows'(Vs, G), '$await'(Vs, G) ).
'$narrows'(Vs, G) :-
  '$solutions'(Vs, true, Before), '$solutions'(Vs, once(G), After), \+ '$same_contents'(Before, After).
'$restricted'(G, Indicator) :- ( '$lifted'(Indicator) => G, '$undenied'(G) ).
'$undenied'(G) :-
  ( ground(G) -> not('$denied'(G))
  ; \+ '$denied'(G) -> true
  ; '$open'([]), copy_term_nat(G, Copy), \+ \+ ( '$denied'(Copy), Copy =@= G ) -> fail
  ; not('$denied'(G))
  ).
'$witness'(Vs, G) :- '$mark'(Mark), G, ( '$is_unconditional'(Vs, Mark) -> ! ; true ).
'|'(A, B) :- G = (A ; B), G.
once(G) :- G, !.
'$'(G) :- G, !.
ignore(G) :- ( G -> true ; true ).
forall(Condition, Action) :- \+ ( Condition, \+ Action ).
repeat :- between(1, inf, _).
_ : G :- G.
_ ^ G :- G.
findall(T, G, L) :- '$solutions'(T, G, Bag), '$contents'(Bag, L).
findall(T, G, L, Tail) :- findall(T, G, Front), append(Front, Tail, L).
'$solutions'(T, G, Bag) :- '$bag'(Bag), ( G, '$collect'(Bag, T) ; '$complete'(Bag) ).
'$deny_solutions'(Globals, T, G, Rest) :-
  '$solutions'(T, G, Bag), '$deny_contents'(Globals, T, Bag, Rest).
arg(N, T, A) :-
  ( var(N), compound(T) -> functor(T, _, Arity), between(1, Arity, N) ; true ), '$arg'(N, T, A).
length(List, N) :-
  '$skip_list'(List, Known, Tail),
  ( nonvar(N), \+ integer(N) -> '$fault'(type_error(integer, N))
  ; Tail == [] -> N = Known
  ; nonvar(Tail) -> '$fault'(type_error(list, List))
  ; var(N) -> Tail \== N, '$lengths'(Tail, Known, N)
  ; N < 0 -> '$fault'(domain_error(not_less_than_zero, N))
  ; Missing is N - Known, Missing >= 0, '$variables'(Missing, Tail)
  ).
'$lengths'([], N, N).
'$lengths'([_|T], Known, N) :- More is Known + 1, '$lengths'(T, More, N).
`;

export const SEQUENCES: string = `
call_nth(G, N) :-
  ( var(N) -> '$bag'(Bag), G, '$count'(Bag, N)
  ; must_be(nonneg, N), N > 0, '$bag'(Bag), G, '$count'(Bag, Count), Count == N, !
  ).
limit(Most, G) :- Most > 0, call_nth(G, N), ( N == Most -> ! ; true ).
offset(Skipped, G) :- call_nth(G, N), N > Skipped.
distinct(G) :- distinct(G, G).
distinct(Witness, G) :- '$bag'(Bag), G, '$is_new'(Bag, Witness).
order_by(Specs, G) :-
  term_variables(G, Vs), findall(Specs-Vs, G, Rows), length(Specs, N), '$order_by'(N, Specs, Rows, Sorted),
  member(_-Vs, Sorted).
'$order_by'(0, _, Rows, Rows) :- !.
'$order_by'(N, Specs, Rows, Sorted) :-
  nth1(N, Specs, Spec),
  ( Spec = asc(_) -> Order = (@=<) ; Spec = desc(_) -> Order = (@>=) ; domain_error(order_specifier, Spec) ),
  map_list_to_pairs('$order_key'(N), Rows, Pairs), sort(1, Order, Pairs, ByKey), pairs_values(ByKey, Next),
  M is N - 1, '$order_by'(M, Specs, Next, Sorted).
'$order_key'(N, Keys-_, Key) :- nth1(N, Keys, Key).
foreach(Generator, G) :-
  term_variables(Generator, Own), term_variables(Own-G, All), append(Own, Shared, All), !,
  findall(Shared-G, Generator, Goals), '$call_each'(Goals, Shared).
'$call_each'([], _).
'$call_each'([Shared-G|Goals], Shared) :- G, '$call_each'(Goals, Shared).
when(Condition, G) :- '$triggers'(Condition, Vs), ( Vs == [] -> G ; '$when'(Vs, Condition, G) ).
'$when_again'(Condition, G) :- when(Condition, G).
% The variables of which one must be bound before the condition can come to hold.
'$triggers'(C, Vs) :-
  must_be(nonvar, C),
  ( C = nonvar(X) -> ( var(X) -> Vs = [X] ; Vs = [] )
  ; C = ground(X) -> ( term_variables(X, [V|_]) -> Vs = [V] ; Vs = [] )
  ; C = ?=(X, Y) -> ( ?=(X, Y) -> Vs = [] ; term_variables(X-Y, Vs) )
  ; C = (A, B) -> '$triggers'(A, As), '$triggers'(B, Bs), ( As == [] -> Vs = Bs ; Vs = As )
  ; C = (A ; B) -> '$triggers'(A, As), '$triggers'(B, Bs), ( ( As == [] ; Bs == [] ) -> Vs = [] ; append(As, Bs, Vs) )
  ; domain_error(when_condition, C)
  ).
setup_call_cleanup(Setup, G, Cleanup) :- once(Setup), call_cleanup(G, Cleanup).
call_cleanup(G, Cleanup) :-
  must_be(callable, Cleanup), '$protect'(catch(G, Ball, true), ignore(Cleanup)),
  ( var(Ball) -> true ; throw(Ball) ).
group_by(By, T, G, Bag) :-
  term_variables(By, Keys), term_variables(Keys-G, All), append(Keys, Others, All), !, bagof(T, Others^G, Bag).
undefined :- '$undefined'.
call_delays(G, Delays) :- '$delay_count'(N), G, '$take_delays'(N, Delays, _).
call_residual_program(G, Program) :- '$delay_count'(N), G, '$take_delays'(N, _, Program).
'$keep_if'(Order, Old, New, Kept) :- ( call(Order, Old, New) -> Kept = Old ; Kept = New ).
`;
