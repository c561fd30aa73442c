const POSTED = String.raw`#= #\\= #< #> #=< #>= #<==> #==> #<== #\\/ #/\\ #\\ in`.split(" ");

export const CLPFD: string = String.raw`
${POSTED.map((name) => `'${name}'(X, Y) :- '$fd'('${name}'(X, Y)).`).join("\n")}
'#\\'(P) :- '$fd'('#\\'(P)).
ins(Xs, Domain) :- must_be(list, Xs), '$fd_each_in'(Xs, Domain).
'$fd_each_in'([], _).
'$fd_each_in'([X|Xs], Domain) :- in(X, Domain), '$fd_each_in'(Xs, Domain).
all_different(Xs) :- '$fd'(all_different(Xs)).
all_distinct(Xs) :- '$fd'(all_distinct(Xs)).
element(I, Xs, X) :- '$fd'(element(I, Xs, X)).
tuples_in(Tuples, Rows) :- '$fd'(tuples_in(Tuples, Rows)).
sum(Xs, Relation, Total) :- must_be(list, Xs), '$fd_sum'(Xs, Sum), '$fd_relate'(Relation, Sum, Total).
scalar_product(Cs, Xs, Relation, Total) :-
  must_be(list(integer), Cs), must_be(list, Xs), maplist('$fd_times', Cs, Xs, Terms), sum(Terms, Relation, Total).
'$fd_times'(C, X, C*X).
% A balanced sum is read in less than quadratic time.
'$fd_sum'([], 0).
'$fd_sum'([X|Xs], Sum) :- ( Xs == [] -> Sum = X ; '$fd_pairs'([X|Xs], Pairs), '$fd_sum'(Pairs, Sum) ).
'$fd_pairs'(Xs, Pairs) :- ( Xs = [X,Y|Rest] -> Pairs = [X+Y|More], '$fd_pairs'(Rest, More) ; Pairs = Xs ).
'$fd_relate'(Relation, X, Y) :-
  must_be(atom, Relation),
  ( memberchk(Relation, ['#=', '#\\=', '#<', '#>', '#=<', '#>=']) -> G =.. [Relation, X, Y], '$fd'(G)
  ; domain_error(scalar_product_relation, Relation)
  ).
chain(Xs, Relation) :- must_be(list, Xs), '$fd_chain'(Xs, Relation).
'$fd_chain'(Xs, Relation) :-
  ( Xs = [X,Y|Rest] -> '$fd_relate'(Relation, X, Y), '$fd_chain'([Y|Rest], Relation) ; true ).
lex_chain(Rows) :-
  must_be(list(list), Rows),
  ( Rows = [Xs,Ys|Rest] -> '$fd_lex'(Xs, Ys, Formula), '$fd'(Formula), lex_chain([Ys|Rest]) ; true ).
'$fd_lex'([], [], 1).
'$fd_lex'([X|Xs], [Y|Ys], '#/\\'('#=<'(X, Y), '#==>'('#='(X, Y), Rest))) :- '$fd_lex'(Xs, Ys, Rest).
global_cardinality(Xs, Pairs, _) :- global_cardinality(Xs, Pairs).
global_cardinality(Xs, Pairs) :-
  must_be(list, Xs), must_be(list, Pairs), pairs_keys_values(Pairs, Keys, Counts),
  foldl('$fd_or', Keys, '..'(1, 0), Domain), ins(Xs, Domain), length(Xs, N), sum(Counts, '#=', N),
  maplist('$fd_count'(Xs), Keys, Counts).
'$fd_or'(Key, Domain, Domain \/ Key).
'$fd_count'(Xs, Key, Count) :- maplist('$fd_is'(Key), Xs, Truths), sum(Truths, '#=', Count).
'$fd_is'(Key, X, Truth) :- '#<==>'('#='(X, Key), Truth).
% The nodes that follow the first are all different, and the last is the first again.
circuit(Next) :-
  must_be(list, Next), length(Next, N), ins(Next, '..'(1, N)), all_distinct(Next),
  ( N > 1 -> foldl('$fd_moves', Next, 1, _) ; true ),
  length(Tour, N), foldl('$fd_follows'(Next), Tour, 1, 1), all_different(Tour).
'$fd_moves'(To, From, Later) :- '#\\='(To, From), Later is From + 1.
'$fd_follows'(Next, To, From, To) :- element(From, Next, To).
zcompare(Order, X, Y) :-
  ( nonvar(Order) -> '$fd_order'(Order, X, Y)
  ; integer(X), integer(Y) -> compare(Order, X, Y)
  ; when((nonvar(Order) ; ground(X-Y)), '$fd_order'(Order, X, Y))
  ).
'$fd_order'(<, X, Y) :- '#<'(X, Y).
'$fd_order'(=, X, Y) :- '#='(X, Y).
'$fd_order'(>, X, Y) :- '#>'(X, Y).
transpose(Rows, Columns) :-
  must_be(list, Rows),
  ( Rows = [Row|Rest] -> maplist(same_length(Row), Rest), foldl('$fd_column', Row, Columns, Rows, _) ; Columns = [] ).
'$fd_column'(_, Column, Rows, Rests) :- '$column'(Rows, Column, Rests).
fd_var(X) :- '$fd_var'(X).
fd_inf(X, Low) :- '$fd_bounds'(X, Low, _).
fd_sup(X, High) :- '$fd_bounds'(X, _, High).
fd_size(X, Size) :- '$fd_size'(X, Size).
fd_dom(X, Domain) :- '$fd_dom'(X, Domain).
indomain(X) :- label([X]).
label(Xs) :- labeling([], Xs).
labeling(Options, Xs) :-
  must_be(list, Options), must_be(list, Xs), maplist('$fd_finite', Xs),
  foldl('$fd_option', Options, how(leftmost, up, step)-Objectives, How-[]),
  '$fd_optimise'(Objectives, Xs, How).
'$fd_finite'(X) :- ( '$fd_size'(X, sup) -> '$fault'(instantiation_error) ; true ).
'$fd_option'(Option, how(S, O, B)-Objectives, How-Rest) :-
  must_be(nonvar, Option),
  ( Option = min(E) -> How = how(S, O, B), Objectives = [E|Rest]
  ; Option = max(E) -> How = how(S, O, B), Objectives = [-E|Rest]
  ; Objectives = Rest,
    ( memberchk(Option, [leftmost, ff, ffc, min, max]) -> How = how(Option, O, B)
    ; memberchk(Option, [up, down]) -> How = how(S, Option, B)
    ; memberchk(Option, [step, enum, bisect]) -> How = how(S, O, Option)
    ; domain_error(labeling_option, Option)
    )
  ).
% Gives the solutions with the least value, and then the others in the same way.
'$fd_optimise'([], Xs, How) :- '$fd_label'(Xs, How).
'$fd_optimise'([E|Es], Xs, How) :-
  '#='(Cost, E), '$fd_cost'(Cost, Xs, How, First), '$fd_least'(Cost, Xs, How, First, Least),
  ( Cost = Least, '$fd_optimise'(Es, Xs, How) ; '#>'(Cost, Least), '$fd_optimise'([Cost|Es], Xs, How) ).
'$fd_cost'(Cost, Xs, How, Found) :- findall(Cost, '$fd_first'(Cost, Xs, How), [Found]).
'$fd_first'(Cost, Xs, How) :- '$fd_label'(Xs, How), !, must_be(integer, Cost).
'$fd_least'(Cost, Xs, How, Best, Least) :-
  ( findall(Found, '$fd_better'(Cost, Xs, How, Best, Found), [Better]) -> '$fd_least'(Cost, Xs, How, Better, Least)
  ; Least = Best
  ).
'$fd_better'(Cost, Xs, How, Best, Cost) :- '#<'(Cost, Best), '$fd_first'(Cost, Xs, How).
'$fd_label'(Xs, How) :-
  How = how(Selection, Order, Branching),
  ( '$fd_next'(Selection, Xs, X, Open) -> '$fd_branch'(Branching, Order, X), '$fd_label'(Open, How) ; true ).
'$fd_next'(leftmost, Xs, X, Open) :- !, Xs = [H|T], ( var(H) -> X = H, Open = Xs ; '$fd_next'(leftmost, T, X, Open) ).
'$fd_next'(Selection, Xs, X, Open) :- '$fd_select'(Selection, Xs, X, Open).
'$fd_end'(up, X, Low) :- '$fd_bounds'(X, Low, _).
'$fd_end'(down, X, High) :- '$fd_bounds'(X, _, High).
'$fd_branch'(step, Order, X) :- '$fd_end'(Order, X, Value), ( X = Value ; '#\\='(X, Value) ).
'$fd_branch'(enum, Order, X) :- '$fd_end'(Order, X, Value), ( X = Value ; '#\\='(X, Value), '$fd_branch'(enum, Order, X) ).
'$fd_branch'(bisect, Order, X) :-
  '$fd_bounds'(X, Low, High), Middle is min((Low + High) // 2, High - 1),
  ( Order == up -> ( '#=<'(X, Middle) ; '#>'(X, Middle) ) ; ( '#>'(X, Middle) ; '#=<'(X, Middle) ) ).
`;
