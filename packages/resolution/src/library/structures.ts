/** A pairing heap with its size. A tree is `nil` or `t(Key, Priority, Children)`. */
export const HEAPS: string = `
empty_heap(heap(nil, 0)).
singleton_heap(heap(t(Key, Priority, []), 1), Priority, Key).
is_heap(Heap) :- nonvar(Heap), Heap = heap(_, Size), integer(Size).
heap_size(heap(_, Size), Size).
min_of_heap(heap(t(Key, Priority, _), _), Priority, Key).
add_to_heap(Old, Priority, Key, New) :- singleton_heap(One, Priority, Key), merge_heaps(Old, One, New).
merge_heaps(heap(A, M), heap(B, N), heap(Tree, Size)) :- '$meld'(A, B, Tree), Size is M + N.
get_from_heap(heap(t(Key, Priority, Children), N), Priority, Key, heap(Tree, Size)) :-
  '$meld_all'(Children, Tree), Size is N - 1.
delete_from_heap(Old, Priority, Key, New) :-
  heap_to_list(Old, Pairs), selectchk(Priority-Key, Pairs, Rest), list_to_heap(Rest, New).
list_to_heap(Pairs, Heap) :- must_be(list, Pairs), foldl('$add_pair', Pairs, heap(nil, 0), Heap).
'$add_pair'(Priority-Key, Old, New) :- add_to_heap(Old, Priority, Key, New).
heap_to_list(Heap, Pairs) :-
  must_be(nonvar, Heap),
  ( get_from_heap(Heap, Priority, Key, Rest) -> Pairs = [Priority-Key|More], heap_to_list(Rest, More) ; Pairs = [] ).
'$meld'(A, B, Tree) :-
  ( A == nil -> Tree = B
  ; B == nil -> Tree = A
  ; A = t(J, P, As), B = t(K, Q, Bs), ( P @< Q -> Tree = t(J, P, [B|As]) ; Tree = t(K, Q, [A|Bs]) )
  ).
'$meld_all'([], nil).
'$meld_all'([A|Trees], Tree) :-
  ( Trees = [B|Rest] -> '$meld'(A, B, Front), '$meld_all'(Rest, Back), '$meld'(Front, Back, Tree) ; Tree = A ).
`;

/** A graph is an ordered list of pairs `Vertex-Neighbours`. */
export const GRAPHS: string = String.raw`
vertices(Graph, Vertices) :- pairs_keys(Graph, Vertices).
edges(Graph, Edges) :- findall(V-W, ( member(V-Ws, Graph), member(W, Ws) ), Edges).
neighbours(V, Graph, Ws) :- member(U-Found, Graph), U == V, !, Ws = Found.
neighbors(V, Graph, Ws) :- neighbours(V, Graph, Ws).
vertices_edges_to_ugraph(Given, Edges, Graph) :-
  pairs_keys_values(Edges, Vs, Ws), append([Given, Vs, Ws], All), sort(All, Vertices),
  sort(Edges, Sorted), '$adjacency'(Vertices, Sorted, Graph).
'$adjacency'([], _, []).
'$adjacency'([V|Vs], Edges, [V-Ws|Graph]) :- '$same_key'(Edges, V, Ws, Rest), '$adjacency'(Vs, Rest, Graph).
'$extend_graph'(Old, Vs, Es, New) :-
  vertices(Old, Us), edges(Old, Ds), append(Us, Vs, Vertices), append(Ds, Es, Edges),
  vertices_edges_to_ugraph(Vertices, Edges, New).
add_vertices(Old, Vs, New) :- '$extend_graph'(Old, Vs, [], New).
add_edges(Old, Es, New) :- '$extend_graph'(Old, [], Es, New).
ugraph_union(A, B, Graph) :- vertices(B, Vs), edges(B, Es), '$extend_graph'(A, Vs, Es, Graph).
del_edges(Old, Es, New) :-
  vertices(Old, Vs), edges(Old, All), sort(Es, Gone), ord_subtract(All, Gone, Kept), '$adjacency'(Vs, Kept, New).
del_vertices(Old, Vs, New) :-
  sort(Vs, Gone), findall(V-Kept, ( member(V-Ws, Old), \+ ord_memberchk(V, Gone), ord_subtract(Ws, Gone, Kept) ), New).
transpose_ugraph(Graph, Reversed) :-
  vertices(Graph, Vs), edges(Graph, Es), transpose_pairs(Es, Flipped), '$adjacency'(Vs, Flipped, Reversed).
reachable(V, Graph, Vs) :- list_to_assoc(Graph, Unseen), get_assoc(V, Unseen, _), '$reach'([V], Unseen, Vs).
transitive_closure(Graph, Closure) :-
  list_to_assoc(Graph, Unseen), findall(V-Vs, ( member(V-Ws, Graph), '$reach'(Ws, Unseen, Vs) ), Closure).
'$reach'(Start, Unseen, Vs) :- '$visit'(Start, Unseen, Found), sort(Found, Vs).
'$visit'([], _, []).
'$visit'([V|Vs], Unseen, Found) :-
  ( del_assoc(V, Unseen, Ws, Rest) -> Found = [V|More], append(Ws, Vs, Next), '$visit'(Next, Rest, More)
  ; '$visit'(Vs, Unseen, Found)
  ).
`;

export const OPTIONS: string = `
option(Option, Options) :- '$option'(Option, Options, Found, _), Option = Found.
option(Option, Options, Default) :- select_option(Option, Options, _, Default).
select_option(Option, Options, Rest) :- '$option'(Option, Options, Found, Rest), Option = Found.
select_option(Option, Options, Rest, Default) :-
  ( '$option'(Option, Options, Found, Others) -> Option = Found, Rest = Others
  ; arg(1, Option, Default), Rest = Options
  ).
'$option'(Option, Options, Found, Rest) :-
  must_be(list, Options), functor(Option, Name, Arity), functor(Found, Name, Arity),
  ( selectchk(Found, Options, Rest) -> true ; Found =.. [_, Value], selectchk(Name = Value, Options, Rest) ).
`;
