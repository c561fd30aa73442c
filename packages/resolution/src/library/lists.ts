export const LISTS: string = String.raw`
append([], L, L).
append([H|T], L, [H|R]) :- append(T, L, R).
append(Ls, All) :- '$may_be_list'(Ls), '$append_all'(Ls, All).
'$append_all'([], []).
'$append_all'([L|Ls], All) :- append(L, Rest, All), '$append_all'(Ls, Rest).
member(X, [H|T]) :- '$member'(T, X, H).
'$member'(_, X, X).
'$member'([H|T], X, _) :- '$member'(T, X, H).
memberchk(X, L) :- '$skip_clashes'(X, L, Rest), Rest = [H|T], ( X = H -> true ; memberchk(X, T) ).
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
permutation(Xs, Ys) :- '$may_be_list'(Xs), '$may_be_list'(Ys), same_length(Xs, Ys), '$permute'(Xs, Ys).
'$permute'([], []).
'$permute'([X|Xs], [H|T]) :- select(H, [X|Xs], Rest), '$permute'(Rest, T).
reverse(L, R) :- ( is_list(L) -> true ; same_length(L, R) ), '$reverse'(L, [], R).
'$reverse'([], R, R).
'$reverse'([H|T], Front, R) :- '$reverse'(T, [H|Front], R).
last([H|T], X) :- '$last'(T, H, X).
'$last'([], X, X).
'$last'([H|T], _, X) :- '$last'(T, H, X).
nth0(N, L, X) :- '$nth'(0, N, L, X).
nth1(N, L, X) :- '$nth'(1, N, L, X).
'$nth'(Base, N, L, X) :-
  ( var(N) -> L = [H|T], '$position'(T, H, X, Base, N) ; '$offset'(Base, N, Skip), '$at'(Skip, L, X) ).
'$position'(_, X, X, N, N).
'$position'([H|T], _, X, I, N) :- J is I + 1, '$position'(T, H, X, J, N).
'$at'(N, [H|T], X) :- ( N =:= 0 -> X = H ; M is N - 1, '$at'(M, T, X) ).
'$offset'(Base, N, Skip) :- ( integer(N) -> Skip is N - Base, Skip >= 0 ; must_be(integer, N) ).
nth0(N, L, X, Rest) :- '$nth'(0, N, L, X, Rest).
nth1(N, L, X, Rest) :- '$nth'(1, N, L, X, Rest).
'$nth'(Base, N, L, X, Rest) :-
  ( var(N) -> '$positions'(L, Base, N, X, Rest)
  ; '$offset'(Base, N, Skip), '$at'(Skip, L, X, Rest)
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
max_list(L, M) :- '$proper'(L), L = [H|T], A is H, '$max'(T, A, M).
'$max'([], M, M).
'$max'([H|T], A, M) :- B is max(A, H), '$max'(T, B, M).
min_list(L, M) :- '$proper'(L), L = [H|T], A is H, '$min'(T, A, M).
'$min'([], M, M).
'$min'([H|T], A, M) :- B is min(A, H), '$min'(T, B, M).
'$proper'(L) :- ( is_list(L) -> true ; must_be(list, L) ).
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

export const MORE_LISTS: string = `
proper_length(L, N) :- is_list(L), length(L, N).
selectchk(X, Xs, Y, Ys) :- select(X, Xs, Y, Ys0), !, Ys = Ys0.
subseq([], [], []).
subseq([H|T], Sub, [H|Rest]) :- subseq(T, Sub, Rest).
subseq([H|T], [H|Sub], Rest) :- subseq(T, Sub, Rest).
max_member(NoGreater, M, [H|T]) :- foldl('$greater'(NoGreater), T, H, M).
min_member(NoGreater, M, [H|T]) :- foldl('$lesser'(NoGreater), T, H, M).
'$greater'(NoGreater, X, Best, M) :- ( call(NoGreater, X, Best) -> M = Best ; M = X ).
'$lesser'(NoGreater, X, Best, M) :- ( call(NoGreater, Best, X) -> M = Best ; M = X ).
transpose_pairs(Pairs, Sorted) :-
  pairs_keys_values(Pairs, Ks, Vs), pairs_keys_values(Flipped, Vs, Ks), keysort(Flipped, Sorted).
partition(_, [], [], [], []).
partition(G, [H|T], Less, Equal, Greater) :-
  call(G, H, Order),
  ( Order == (<) -> Less = [H|L], partition(G, T, L, Equal, Greater)
  ; Order == (=) -> Equal = [H|E], partition(G, T, Less, E, Greater)
  ; Order == (>) -> Greater = [H|R], partition(G, T, Less, Equal, R)
  ; domain_error(order, Order)
  ).
maplist(_, [], [], [], [], []).
maplist(G, [A|As], [B|Bs], [C|Cs], [D|Ds], [E|Es]) :- call(G, A, B, C, D, E), maplist(G, As, Bs, Cs, Ds, Es).
foldl(_, [], [], [], V, V).
foldl(G, [A|As], [B|Bs], [C|Cs], V0, V) :- call(G, A, B, C, V0, V1), foldl(G, As, Bs, Cs, V1, V).
concurrent_maplist(G, As) :- maplist(G, As).
concurrent_maplist(G, As, Bs) :- maplist(G, As, Bs).
scanl(_, [], V, [V]).
scanl(G, [A|As], V0, [V0|Vs]) :- call(G, A, V0, V), scanl(G, As, V, Vs).
`;
