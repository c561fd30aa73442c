export const HIGHER_ORDER: string = String.raw`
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
'>>'(Ps, G) :- '$lambda'(Ps, G, []).
'>>'(Ps, G, A) :- '$lambda'(Ps, G, [A]).
'>>'(Ps, G, A, B) :- '$lambda'(Ps, G, [A,B]).
'>>'(Ps, G, A, B, C) :- '$lambda'(Ps, G, [A,B,C]).
'>>'(Ps, G, A, B, C, D) :- '$lambda'(Ps, G, [A,B,C,D]).
'>>'(Ps, G, A, B, C, D, E) :- '$lambda'(Ps, G, [A,B,C,D,E]).
'$lambda'(Ps0, G0, Args) :-
  copy_term(Ps0-G0, Ps1-G),
  ( Ps0 = Free/_ -> Ps1 = Free/Ps ; Ps = Ps1 ), append(Ps, Extra, Args), !, apply(G, Extra).
phrase(G, L) :- ( atomic(L) -> '$may_be_list'(L) ; true ), phrase(G, L, []).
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
