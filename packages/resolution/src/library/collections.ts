export const COLLECTIONS: string = String.raw`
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
'$insert_all'([K-V|Ps], T0, T) :- put_assoc(K, T0, V, T1), '$insert_all'(Ps, T1, T).
assoc_to_keys(Assoc, Keys) :- assoc_to_list(Assoc, Pairs), pairs_keys(Pairs, Keys).
assoc_to_values(Assoc, Values) :- assoc_to_list(Assoc, Pairs), pairs_values(Pairs, Values).
assoc_to_list(Assoc, Pairs) :- '$in_order'(Assoc, Pairs, []).
'$in_order'(T, _, _) :- var(T), '$fault'(instantiation_error).
'$in_order'(t, Ps, Ps).
'$in_order'(t(K,V,_,L,R), Ps, Tail) :- '$in_order'(L, Ps, [K-V|Rest]), '$in_order'(R, Rest, Tail).
`;

export const ORDERED_SETS: string = `
is_ordset(L) :- is_list(L), sort(L, Set), Set == L.
ord_empty([]).
ord_seteq(Xs, Ys) :- Xs == Ys.
ord_insert(Xs, X, Set) :- ord_add_element(Xs, X, Set).
ord_selectchk(X, Xs, Rest) :- ord_memberchk(X, Xs), ord_del_element(Xs, X, Rest).
ord_disjoint(Xs, Ys) :- ord_intersection(Xs, Ys, []).
ord_intersect(Xs, Ys) :- ord_intersection(Xs, Ys, [_|_]).
ord_intersect(Xs, Ys, Set) :- ord_intersection(Xs, Ys, Set).
ord_intersection([], []).
ord_intersection([Xs|Sets], Set) :- '$ord_common'(Sets, Xs, Set).
'$ord_common'([], Set, Set).
'$ord_common'([Ys|Sets], Xs, Set) :- ord_intersection(Xs, Ys, Zs), '$ord_common'(Sets, Zs, Set).
ord_intersection(Xs, Ys, Set, Others) :- '$ord_split'(Ys, Xs, Set, Others).
ord_union(Xs, Ys, Set, New) :- ord_union(Xs, Ys, Set), ord_subtract(Ys, Xs, New).
ord_symdiff(Xs, Ys, Set) :- ord_subtract(Xs, Ys, As), ord_subtract(Ys, Xs, Bs), ord_union(As, Bs, Set).
`;

export const ASSOCIATIONS: string = `
is_assoc(T) :- nonvar(T), ( T == t -> true ; T = t(_,_,_,_,_) ).
ord_list_to_assoc(Pairs, Assoc) :- list_to_assoc(Pairs, Assoc).
gen_assoc(K, Assoc, V) :- assoc_to_list(Assoc, Pairs), member(K-V, Pairs).
get_assoc(K, Old, V, New, W) :- get_assoc(K, Old, V), put_assoc(K, Old, W, New).
min_assoc(T, K, V) :- '$assoc'(T), T = t(J,W,_,L,_), ( L == t -> K = J, V = W ; min_assoc(L, K, V) ).
max_assoc(T, K, V) :- '$assoc'(T), T = t(J,W,_,_,R), ( R == t -> K = J, V = W ; max_assoc(R, K, V) ).
map_assoc(G, Assoc) :- assoc_to_values(Assoc, Vs), maplist(G, Vs).
map_assoc(_, t, t).
map_assoc(G, t(K,V,N,L,R), t(K,W,N,L1,R1)) :- map_assoc(G, L, L1), call(G, V, W), map_assoc(G, R, R1).
del_min_assoc(Old, K, V, New) :- min_assoc(Old, K, V), del_assoc(K, Old, _, New).
del_max_assoc(Old, K, V, New) :- max_assoc(Old, K, V), del_assoc(K, Old, _, New).
del_assoc(K, Old, V, New) :-
  '$assoc'(Old), Old = t(J,W,N,L,R),
  ( K @< J -> del_assoc(K, L, V, L1), '$rebalance'(t(J,W,N,L1,R), New)
  ; K @> J -> del_assoc(K, R, V, R1), '$rebalance'(t(J,W,N,L,R1), New)
  ; V = W, ( R == t -> New = L ; del_min_assoc(R, I, U, R1), '$rebalance'(t(I,U,N,L,R1), New) )
  ).
% After Andersson, Balanced Search Trees Made Simple: lower the level, skew thrice and split twice.
'$rebalance'(t(K,V,N,L,R0), T) :-
  '$level'(L, A), '$level'(R0, B), M is min(N, min(A, B) + 1),
  ( B > M -> R0 = t(J,W,_,X,Y), R = t(J,W,M,X,Y) ; R = R0 ),
  '$skew_right'(3, t(K,V,M,L,R), Skewed), '$split'(Skewed, t(I,U,O,P,Q0)), '$split'(Q0, Q), T = t(I,U,O,P,Q).
'$level'(t, 0).
'$level'(t(_,_,N,_,_), N).
'$skew_right'(Count, T0, T) :-
  ( Count > 0, '$skew'(T0, t(K,V,N,L,R0)) -> Left is Count - 1, '$skew_right'(Left, R0, R), T = t(K,V,N,L,R)
  ; T = T0
  ).
`;
