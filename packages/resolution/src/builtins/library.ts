/**
 * The predicates that are written in Prolog. They call each other, whatever a program redefines.
 * The text is in sections, and one is read only when a predicate that it defines is first needed.
 */

const CONTROL = String.raw`
X \= Y :- \+ X = Y.
'$refute'(G) :- \+ G.
'$refute_assuming'(G) :-
  ( \+ G -> true ; '$open'(Vs), Vs \== [], '$narrows'(Vs, G), '$await'(Vs, G) ).
'$narrows'(Vs, G) :-
  '$solutions'(Vs, true, Before), '$solutions'(Vs, once(G), After),
  Before = Old-_, After = New-_, Old \=@= New.
'$witness'(Vs, G) :- '$mark'(Mark), G, ( '$is_unconditional'(Vs, Mark) -> ! ; true ).
'|'(A, B) :- G = (A ; B), G.
once(G) :- G, !.
ignore(G) :- ( G -> true ; true ).
forall(Condition, Action) :- \+ ( Condition, \+ Action ).
repeat :- between(1, inf, _).
_ : G :- G.
_ ^ G :- G.
findall(T, G, L) :- '$solutions'(T, G, Bag), '$contents'(Bag, L).
findall(T, G, L, Tail) :- findall(T, G, Front), append(Front, Tail, L).
'$solutions'(T, G, Bag) :- '$bag'(Bag), ( G, '$add'(Bag, T), fail ; '$complete'(Bag) ).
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

const SOLUTIONS = String.raw`
bagof(T, Quantified, L) :-
  '$quantifiers'(Quantified, G, T, Bound),
  term_variables(Bound, Known), term_variables(Known-G, All), append(Known, Free, All), !,
  ( Free == [] -> findall(T, G, L), L \== []
  ; findall(Free-T, G, Pairs), '$align'(Pairs, _), keysort(Pairs, Sorted),
    group_pairs_by_key(Sorted, Groups), member(Free-L, Groups)
  ).
'$quantifiers'(Q, G, Bound0, Bound) :-
  ( nonvar(Q), Q = V^Inner -> '$quantifiers'(Inner, G, V-Bound0, Bound) ; G = Q, Bound = Bound0 ).
% Makes keys that are variants of each other identical.
'$align'([], _).
'$align'([Key-_|Pairs], Pool) :- term_variables(Key, Vs), append(Vs, _, Pool), '$align'(Pairs, Pool).
setof(T, G, Set) :- bagof(T, G, L), sort(L, Set).
aggregate_all(Spec, G, Result) :- '$template'(Spec, T), findall(T, G, L), '$fold'(Spec, L, Result).
aggregate(Spec, G, Result) :- '$template'(Spec, T), bagof(T, G, L), '$fold'(Spec, L, Result).
'$template'(Spec, T) :-
  must_be(nonvar, Spec),
  ( Spec == count -> T = 1
  ; member(Spec, [count(T), sum(T), max(T), min(T), bag(T), set(T)]) -> true
  ; member(Spec, [max(X, W), min(X, W)]) -> T = X-W
  ; '$fault'(domain_error(aggregate, Spec))
  ).
'$fold'(count, L, N) :- length(L, N).
'$fold'(count(_), L, N) :- length(L, N).
'$fold'(sum(_), L, Sum) :- sum_list(L, Sum).
'$fold'(max(_), L, M) :- catch(max_list(L, M), error(type_error(_, _), _), max_member(M, L)).
'$fold'(min(_), L, M) :- catch(min_list(L, M), error(type_error(_, _), _), min_member(M, L)).
'$fold'(bag(_), L, L).
'$fold'(set(_), L, Set) :- sort(L, Set).
'$fold'(max(_, _), L, max(X, W)) :- '$values'(L, Vs), sort(1, @>=, Vs, [X-W|_]).
'$fold'(min(_, _), L, min(X, W)) :- '$values'(L, Vs), sort(1, @=<, Vs, [X-W|_]).
'$values'([], []).
'$values'([E-W|Es], [V-W|Vs]) :- catch(V is E, error(type_error(_, _), _), V = E), '$values'(Es, Vs).
`;

const LISTS = String.raw`
append([], L, L).
append([H|T], L, [H|R]) :- append(T, L, R).
append([], []).
append([L|Ls], All) :- append(L, Rest, All), append(Ls, Rest).
member(X, [H|T]) :- '$member'(T, X, H).
'$member'(_, X, X).
'$member'([H|T], X, _) :- '$member'(T, X, H).
memberchk(X, [H|T]) :- ( X = H -> true ; memberchk(X, T) ).
select(X, [X|T], T).
select(X, [H|T], [H|R]) :- select(X, T, R).
select(X, [X|T], Y, [Y|T]).
select(X, [H|T], Y, [H|R]) :- select(X, T, Y, R).
selectchk(X, L, R) :- select(X, L, R0), !, R = R0.
same_length([], []).
same_length([_|Xs], [_|Ys]) :- same_length(Xs, Ys).
prefix([], _).
prefix([H|P], [H|L]) :- prefix(P, L).
nextto(X, Y, [X,Y|_]).
nextto(X, Y, [_|T]) :- nextto(X, Y, T).
permutation(Xs, Ys) :- same_length(Xs, Ys), '$permute'(Xs, Ys).
'$permute'([], []).
'$permute'([X|Xs], [H|T]) :- select(H, [X|Xs], Rest), '$permute'(Rest, T).
reverse(L, R) :- ( is_list(L) -> true ; same_length(L, R) ), '$reverse'(L, [], R).
'$reverse'([], R, R).
'$reverse'([H|T], Front, R) :- '$reverse'(T, [H|Front], R).
last([H|T], X) :- '$last'(T, H, X).
'$last'([], X, X).
'$last'([H|T], _, X) :- '$last'(T, H, X).
nth0(N, L, X) :- '$nth'(0, N, L, X, _).
nth1(N, L, X) :- '$nth'(1, N, L, X, _).
nth0(N, L, X, Rest) :- '$nth'(0, N, L, X, Rest).
nth1(N, L, X, Rest) :- '$nth'(1, N, L, X, Rest).
'$nth'(Base, N, L, X, Rest) :-
  ( var(N) -> '$positions'(L, Base, N, X, Rest)
  ; must_be(nonneg, N), Skip is N - Base, Skip >= 0, '$at'(Skip, L, X, Rest)
  ).
'$positions'([X|T], N, N, X, T).
'$positions'([H|T], I, N, X, [H|R]) :- J is I + 1, '$positions'(T, J, N, X, R).
'$at'(N, [H|T], X, Rest) :-
  ( N =:= 0 -> X = H, Rest = T ; M is N - 1, Rest = [H|R], '$at'(M, T, X, R) ).
delete([], _, []).
delete([H|T], X, L) :- ( H \= X -> L = [H|R] ; L = R ), delete(T, X, R).
flatten(Nested, Flat) :- '$flatten'(Nested, L, []), Flat = L.
'$flatten'(X, L, Tail) :-
  ( X == [] -> L = Tail
  ; nonvar(X), X = [H|T] -> '$flatten'(H, L, Middle), '$flatten'(T, Middle, Tail)
  ; L = [X|Tail]
  ).
subtract([], _, []).
subtract([H|T], Out, L) :- ( memberchk(H, Out) -> L = R ; L = [H|R] ), subtract(T, Out, R).
intersection([], _, []).
intersection([H|T], In, L) :- ( memberchk(H, In) -> L = [H|R] ; L = R ), intersection(T, In, R).
union(Xs, Ys, L) :- subtract(Xs, Ys, Only), append(Only, Ys, L).
subset([], _).
subset([H|T], L) :- memberchk(H, L), subset(T, L).
list_to_set(L, Set) :-
  must_be(list, L), length(L, N), findall(I, between(1, N, I), Is), pairs_keys_values(Pairs, L, Is),
  sort(1, @<, Pairs, Firsts), sort(2, @<, Firsts, InOrder), pairs_keys(InOrder, Set).
is_set(L) :- is_list(L), sort(L, Set), same_length(L, Set).
clumped([], []).
clumped([H|T], [H-N|Runs]) :- '$run'(T, H, 1, N, Rest), clumped(Rest, Runs).
'$run'(L, X, K, N, Rest) :-
  ( L = [H|T], H == X -> J is K + 1, '$run'(T, X, J, N, Rest) ; N = K, Rest = L ).
sum_list(L, Sum) :- '$sum'(L, 0, Sum).
sumlist(L, Sum) :- sum_list(L, Sum).
'$sum'(L, A, Sum) :- ( L == [] -> Sum = A ; '$first'(L, H, T), B is A + H, '$sum'(T, B, Sum) ).
% Takes apart a list that is not empty, and invents no element.
'$first'(L, H, T) :- ( nonvar(L), L = [H|T] -> true ; must_be(list, L) ).
max_list([H|T], M) :- must_be(list, [H|T]), A is H, '$max'(T, A, M).
'$max'([], M, M).
'$max'([H|T], A, M) :- B is max(A, H), '$max'(T, B, M).
min_list([H|T], M) :- must_be(list, [H|T]), A is H, '$min'(T, A, M).
'$min'([], M, M).
'$min'([H|T], A, M) :- B is min(A, H), '$min'(T, B, M).
max_member(M, L) :- sort(0, @>=, L, [M|_]).
min_member(M, L) :- msort(L, [M|_]).
numlist(Low, High, L) :- must_be(integer, Low), must_be(integer, High), Low =< High, '$range'(Low, High, L).
'$range'(I, High, [I|T]) :- ( I =:= High -> T = [] ; J is I + 1, '$range'(J, High, T) ).
pairs_keys_values([], [], []).
pairs_keys_values([K-V|Ps], [K|Ks], [V|Vs]) :- pairs_keys_values(Ps, Ks, Vs).
pairs_keys(Pairs, Keys) :- pairs_keys_values(Pairs, Keys, _).
pairs_values(Pairs, Values) :- pairs_keys_values(Pairs, _, Values).
group_pairs_by_key([], []).
group_pairs_by_key([K-V|Ps], [K-[V|Vs]|Gs]) :- '$same_key'(Ps, K, Vs, Rest), group_pairs_by_key(Rest, Gs).
'$same_key'(Ps, K, Vs, Rest) :-
  ( Ps = [J-V|T], J == K -> Vs = [V|More], '$same_key'(T, K, More, Rest) ; Vs = [], Rest = Ps ).
`;

const HIGHER_ORDER = String.raw`
maplist(G, As) :- '$map'(As, G).
maplist(G, As, Bs) :- '$map'(As, Bs, G).
maplist(G, As, Bs, Cs) :- '$map'(As, Bs, Cs, G).
maplist(G, As, Bs, Cs, Ds) :- '$map'(As, Bs, Cs, Ds, G).
'$map'([], _).
'$map'([A|As], G) :- call(G, A), '$map'(As, G).
'$map'([], [], _).
'$map'([A|As], [B|Bs], G) :- call(G, A, B), '$map'(As, Bs, G).
'$map'([], [], [], _).
'$map'([A|As], [B|Bs], [C|Cs], G) :- call(G, A, B, C), '$map'(As, Bs, Cs, G).
'$map'([], [], [], [], _).
'$map'([A|As], [B|Bs], [C|Cs], [D|Ds], G) :- call(G, A, B, C, D), '$map'(As, Bs, Cs, Ds, G).
foldl(G, As, V0, V) :- '$foldl'(As, G, V0, V).
foldl(G, As, Bs, V0, V) :- '$foldl'(As, Bs, G, V0, V).
'$foldl'([], _, V, V).
'$foldl'([A|As], G, V0, V) :- call(G, A, V0, V1), '$foldl'(As, G, V1, V).
'$foldl'([], [], _, V, V).
'$foldl'([A|As], [B|Bs], G, V0, V) :- call(G, A, B, V0, V1), '$foldl'(As, Bs, G, V1, V).
include(G, L, In) :- '$partition'(L, G, In, _).
exclude(G, L, Out) :- '$partition'(L, G, _, Out).
partition(G, L, In, Out) :- '$partition'(L, G, In, Out).
'$partition'([], _, [], []).
'$partition'([H|T], G, In, Out) :-
  ( call(G, H) -> In = [H|Is], Out = Os ; In = Is, Out = [H|Os] ), '$partition'(T, G, Is, Os).
convlist(_, [], []).
convlist(G, [A|As], L) :- ( call(G, A, B) -> L = [B|Bs] ; L = Bs ), convlist(G, As, Bs).
map_list_to_pairs(G, L, Pairs) :- maplist(G, L, Keys), pairs_keys_values(Pairs, Keys, L).
predsort(G, L, Sorted) :-
  must_be(list, L), length(L, N),
  ( N < 2 -> Sorted = L
  ; Half is N // 2, length(Front, Half), append(Front, Back, L),
    predsort(G, Front, Xs), predsort(G, Back, Ys), '$merge'(Xs, Ys, G, Sorted)
  ).
'$merge'([], Ys, _, Ys) :- !.
'$merge'(Xs, [], _, Xs) :- !.
'$merge'([X|Xs], [Y|Ys], G, L) :-
  call(G, Order, X, Y), !,
  ( Order = (<) -> L = [X|R], '$merge'(Xs, [Y|Ys], G, R)
  ; Order = (>) -> L = [Y|R], '$merge'([X|Xs], Ys, G, R)
  ; Order = (=), '$merge'([X|Xs], Ys, G, L)
  ).
'>>'(Ps, G, A) :- '$lambda'(Ps, G, [A]).
'>>'(Ps, G, A, B) :- '$lambda'(Ps, G, [A,B]).
'>>'(Ps, G, A, B, C) :- '$lambda'(Ps, G, [A,B,C]).
'>>'(Ps, G, A, B, C, D) :- '$lambda'(Ps, G, [A,B,C,D]).
'$lambda'(Ps0, G0, Args) :-
  copy_term(Ps0-G0, Ps1-G),
  ( Ps0 = Free/_ -> Ps1 = Free/Ps ; Ps = Ps1 ), append(Ps, Extra, Args), !, apply(G, Extra).
phrase(G, L) :- phrase(G, L, []).
phrase(G, S0, S) :- must_be(nonvar, G), '$grammar'(G, S0, S, Goal), Goal.
'$grammar'(G, S0, S, phrase(G, S0, S)) :- var(G), !.
'$grammar'((A, B), S0, S, (P, Q)) :- !, '$grammar'(A, S0, S1, P), '$grammar'(B, S1, S, Q).
'$grammar'((A ; B), S0, S, (P ; Q)) :- !, '$grammar'(A, S0, S, P), '$grammar'(B, S0, S, Q).
'$grammar'((A | B), S0, S, P) :- !, '$grammar'((A ; B), S0, S, P).
'$grammar'((A -> B), S0, S, (P -> Q)) :- !, '$grammar'(A, S0, S1, P), '$grammar'(B, S1, S, Q).
'$grammar'(\+ A, S0, S, (\+ P, S0 = S)) :- !, '$grammar'(A, S0, _, P).
'$grammar'({G}, S0, S, (G, S0 = S)) :- !.
'$grammar'(!, S0, S, (!, S0 = S)) :- !.
'$grammar'(L, S0, S, S0 = Open) :- is_list(L), !, append(L, S, Open).
'$grammar'(T, S0, S, P) :- string(T), !, string_codes(T, L), '$grammar'(L, S0, S, P).
'$grammar'(G, S0, S, call(G, S0, S)).
`;

const COLLECTIONS = String.raw`
list_to_ord_set(L, Set) :- sort(L, Set).
ord_union(Xs, Ys, Set) :-
  ( is_list(Xs), is_list(Ys) -> append(Xs, Ys, L), sort(L, Set) ; '$ord_merge'(Xs, Ys, Set) ).
ord_union(Sets, Set) :-
  ( is_list(Sets), maplist(is_list, Sets) -> append(Sets, L), sort(L, Set)
  ; '$first'(Sets, Xs, Rest), '$ord_merge_all'(Rest, Xs, Set)
  ).
% Sets with an open end are merged as far as that needs no guess.
'$ord_merge'(Xs, Ys, Set) :- Xs == [], !, Set = Ys.
'$ord_merge'(Xs, Ys, Set) :- Ys == [], !, '$first'(Xs, _, _), Set = Xs.
'$ord_merge'(Xs, Ys, Set) :-
  '$first'(Xs, X, Xt), '$first'(Ys, Y, Yt),
  ( X == Y -> Set = [X|Rest], '$ord_merge'(Xt, Yt, Rest)
  ; X @< Y -> Set = [X|Rest], '$ord_merge'(Xt, Ys, Rest)
  ; Set = [Y|Rest], '$ord_merge'(Xs, Yt, Rest)
  ).
'$ord_merge_all'([], Set, Set).
'$ord_merge_all'(Sets, Xs, Set) :-
  Sets \== [], '$first'(Sets, Ys, Rest),
  ( Rest == [] -> '$ord_merge'(Xs, Ys, Set) ; '$ord_merge'(Xs, Ys, Zs), '$ord_merge_all'(Rest, Zs, Set) ).
ord_add_element(Xs, X, Set) :- sort([X|Xs], Set).
ord_del_element(Xs, X, Set) :- '$ord_split'(Xs, [X], _, Set).
ord_subtract(Xs, Ys, Set) :- '$ord_split'(Xs, Ys, _, Set).
ord_intersection(Xs, Ys, Set) :- '$ord_split'(Xs, Ys, Set, _).
ord_subset(Xs, Ys) :- '$ord_split'(Xs, Ys, _, []).
ord_memberchk(X, Xs) :- '$ord_split'([X], Xs, _, []).
'$ord_split'([], _, [], []) :- !.
'$ord_split'(Xs, [], [], Xs) :- !.
% An open end is an error only where the last clause would invent elements for ever.
'$ord_split'(Xs, [_|_], _, Out) :- var(Xs), var(Out), '$fault'(instantiation_error).
'$ord_split'([X|_], Ys, _, _) :- var(Ys), nonvar(X), '$fault'(instantiation_error).
'$ord_split'([X|Xs], [Y|Ys], In, Out) :-
  ( X == Y -> In = [X|Is], '$ord_split'(Xs, Ys, Is, Out)
  ; X @< Y -> Out = [X|Os], '$ord_split'(Xs, [Y|Ys], In, Os)
  ; '$ord_split'([X|Xs], Ys, In, Out)
  ).
% An association list is an AA tree: t, or t(Key, Value, Level, Left, Right).
empty_assoc(t).
'$assoc'(T) :-
  ( var(T) -> '$fault'(instantiation_error)
  ; T = t(_,_,_,_,_) -> true
  ; T == t -> true
  ; type_error(assoc, T)
  ).
get_assoc(K, T, V) :-
  '$assoc'(T), T = t(J,W,_,L,R),
  ( K == J -> V = W ; K @< J -> get_assoc(K, L, V) ; get_assoc(K, R, V) ).
put_assoc(K, Old, V, New) :- '$assoc'(Old), '$insert'(Old, K, V, New).
'$insert'(t, K, V, t(K,V,1,t,t)).
'$insert'(t(J,W,N,L,R), K, V, New) :-
  ( K == J -> T = t(K,V,N,L,R)
  ; K @< J -> put_assoc(K, L, V, L1), T = t(J,W,N,L1,R)
  ; put_assoc(K, R, V, R1), T = t(J,W,N,L,R1)
  ),
  '$skew'(T, Skewed), '$split'(Skewed, New).
'$skew'(t(K,V,N,t(J,W,N,A,B),C), T) :- !, T = t(J,W,N,A,t(K,V,N,B,C)).
'$skew'(T, T).
'$split'(t(K,V,N,A,t(J,W,N,B,C)), T) :- C = t(_,_,N,_,_), !, M is N + 1, T = t(J,W,M,t(K,V,N,A,B),C).
'$split'(T, T).
list_to_assoc(Pairs, Assoc) :-
  keysort(Pairs, Sorted), sort(1, @<, Sorted, Unique),
  ( same_length(Sorted, Unique) -> '$insert_all'(Pairs, t, Assoc)
  ; domain_error(unique_key_pairs, Pairs)
  ).
'$insert_all'([], T, T).
'$insert_all'([K-V|Ps], T0, T) :- '$insert'(T0, K, V, T1), '$insert_all'(Ps, T1, T).
assoc_to_keys(Assoc, Keys) :- assoc_to_list(Assoc, Pairs), pairs_keys(Pairs, Keys).
assoc_to_values(Assoc, Values) :- assoc_to_list(Assoc, Pairs), pairs_values(Pairs, Values).
assoc_to_list(Assoc, Pairs) :- '$in_order'(Assoc, Pairs, []).
'$in_order'(T, _, _) :- var(T), '$fault'(instantiation_error).
'$in_order'(t, Ps, Ps).
'$in_order'(t(K,V,_,L,R), Ps, Tail) :- '$in_order'(L, Ps, [K-V|Rest]), '$in_order'(R, Rest, Tail).
`;

const TERMS = String.raw`
clause(Head, Body) :- '$clauses'(Head, Rules), member((Head :- Body), Rules).
current_predicate(Indicator) :- '$predicates'(All), member(Indicator, All).
compound_name_arguments(T, Name, Args) :- T =.. [Name|Args], must_be(compound, T).
compound_name_arity(T, Name, Arity) :- functor(T, Name, Arity), must_be(compound, T).
numbervars(T, From, To) :- must_be(integer, From), term_variables(T, Vs), '$number'(Vs, From, To).
'$number'([], N, N).
'$number'(['$VAR'(I)|Vs], I, N) :- J is I + 1, '$number'(Vs, J, N).
?=(X, Y) :- ( X == Y -> true ; X \= Y ).
plus(X, Y, Z) :- ( var(X) -> X is Z - Y ; var(Y) -> Y is Z - X ; Z is X + Y ).
type_error(Type, X) :- '$fault'(type_error(Type, X)).
domain_error(Domain, X) :- '$fault'(domain_error(Domain, X)).
assertion(G) :- ( \+ G -> '$fault'(assertion_failed(G)) ; true ).
must_be(Type, X) :-
  ( '$has_type'(Type, X) -> true
  ; '$too_open'(Type, X) -> '$fault'(instantiation_error)
  ; type_error(Type, X)
  ).
'$too_open'(_, X) :- var(X).
'$too_open'(Type, X) :- functor(Type, list, _), '$skip_list'(X, _, Tail), var(Tail).
'$has_type'(nonvar, X) :- !, nonvar(X).
'$has_type'(integer, X) :- !, integer(X).
'$has_type'(nonneg, X) :- !, integer(X), X >= 0.
'$has_type'(positive_integer, X) :- !, integer(X), X > 0.
'$has_type'(boolean, X) :- !, ( X == true ; X == false ).
'$has_type'(list, X) :- !, is_list(X).
'$has_type'(list(Type), X) :- !, is_list(X), forall(member(E, X), must_be(Type, E)).
'$has_type'(Type, X) :-
  ( memberchk(Type, [var, atom, atomic, callable, compound, float, ground, number, string])
  -> call(Type, X)
  ; domain_error(type, Type)
  ).
atomic_list_concat(Parts, Atom) :- atomic_list_concat(Parts, '', Atom).
atom_concat(A, B, C) :-
  ( nonvar(A), nonvar(B) -> atomic_list_concat([A, B], C)
  ; nonvar(B) -> sub_atom(C, N, _, 0, B), sub_atom(C, 0, N, _, A)
  ; sub_atom(C, 0, N, _, A), sub_atom(C, N, _, 0, B)
  ).
string_concat(A, B, C) :-
  '$as_atom'(A, X), '$as_atom'(B, Y), '$as_atom'(C, Z), atom_concat(X, Y, Z),
  '$as_string'(X, A), '$as_string'(Y, B), '$as_string'(Z, C).
'$as_atom'(T, A) :- ( var(T) -> true ; A = T ).
'$as_string'(A, S) :- atom_string(A, Text), ( var(S) -> S = Text ; atom_string(S, Text) ).
sub_atom(T, Before, N, After, Sub) :-
  atom_length(T, Total),
  ( nonvar(Sub) -> atom_length(Sub, N) ; true ),
  ( nonvar(Before) -> Before >= 0
  ; nonvar(N), nonvar(After) -> Before is Total - N - After, Before >= 0
  ; between(0, Total, Before)
  ),
  Left is Total - Before,
  ( nonvar(After) -> N is Left - After ; true ),
  between(0, Left, N), After is Left - N, '$substring'(T, Before, N, Sub).
sub_string(T, Before, N, After, Sub) :-
  '$as_atom'(Sub, A), sub_atom(T, Before, N, After, A), '$as_string'(A, Sub).
string_code(I, T, Code) :- Before is I - 1, sub_atom(T, Before, 1, _, C), char_code(C, Code).
char_type(C, Type) :- '$character_type'(Type, C, char).
code_type(C, Type) :- '$character_type'(Type, C, code).
'$character_type'(Type, C, Form) :-
  ( var(C) -> between(0, 255, Code), char_code(Char, Code), '$in_form'(Form, Char, C)
  ; integer(C) -> char_code(Char, C)
  ; atom_string(Char, C)
  ),
  ( var(Type) -> '$fault'(instantiation_error)
  ; Type = digit(W) -> '$character_class'(Char, digit), atom_number(Char, W)
  ; Type = upper(L) -> '$character_class'(Char, upper), downcase_atom(Char, A), '$in_form'(Form, A, L)
  ; Type = lower(U) -> '$character_class'(Char, lower), upcase_atom(Char, A), '$in_form'(Form, A, U)
  ; '$character_class'(Char, Type)
  ).
'$in_form'(char, Char, Char).
'$in_form'(code, Char, Code) :- char_code(Char, Code).
`;

const SECTIONS = [CONTROL, SOLUTIONS, LISTS, HIGHER_ORDER, COLLECTIONS, TERMS];

/** The section with the clauses of a name. A head starts its line, or its operator follows. */
export function sectionDefining(name: string): string | undefined {
  if (["\\=", ":", "^", "repeat"].includes(name)) return CONTROL;
  return SECTIONS.find((text) => text.includes(`\n${name}(`) || text.includes(`\n'${name}'(`));
}
