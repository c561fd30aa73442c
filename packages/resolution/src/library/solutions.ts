export const SOLUTIONS: string = String.raw`
bagof(T, Quantified, L) :-
  '$quantifiers'(Quantified, G, T, Bound),
  term_variables(Bound, Known), term_variables(Known-G, All), append(Known, Free, All), !,
  ( Free == [] -> findall(T, G, L), L \== []
  ; ( Free = [Key] -> true ; Key = Free ),
    '$bag'(Bag), ( G, '$collect'(Bag, T, Key) ; '$complete'(Bag) ),
    '$groups'(Bag, Ground), '$contents'(Bag, Open),
    '$align'(Open, _), keysort(Open, Sorted), group_pairs_by_key(Sorted, Others),
    append(Others, Ground, Unsorted), keysort(Unsorted, Groups),
    member(Key-L, Groups)
  ).
'$quantifiers'(Q, G, Bound0, Bound) :-
  ( nonvar(Q), Q = V^Inner -> '$quantifiers'(Inner, G, V-Bound0, Bound) ; G = Q, Bound = Bound0 ).
% Makes keys that are variants of each other identical.
'$align'([], _).
'$align'([Key-_|Pairs], Pool) :- term_variables(Key, Vs), append(Vs, _, Pool), '$align'(Pairs, Pool).
setof(T, G, Set) :- bagof(T, G, L), sort(L, Set).
aggregate_all(Spec, G, Result) :- '$template'(Spec, T), findall(T, G, L), '$summary'(Spec, L, Result).
aggregate_all(Spec, Key, G, Result) :-
  '$template'(Spec, T), findall(Key-T, G, Pairs), sort(Pairs, Set), pairs_values(Set, L), '$summary'(Spec, L, Result).
aggregate(Spec, G, Result) :- '$template'(Spec, T), bagof(T, G, L), '$summary'(Spec, L, Result).
aggregate(Spec, Key, G, Result) :-
  '$template'(Spec, T), setof(Key-T, G, Set), pairs_values(Set, L), '$summary'(Spec, L, Result).
'$summary'(Spec, L, Result) :-
  ( '$simple_template'(Spec, _) -> '$fold'(Spec, L, Result)
  ; Spec =.. [Name|Specs], '$summaries'(Specs, L, Results), Result =.. [Name|Results]
  ).
'$summaries'([], _, []).
'$summaries'([Spec|Specs], Rows, [R|Rs]) :-
  '$column'(Rows, L, Rests), '$summary'(Spec, L, R), '$summaries'(Specs, Rests, Rs).
'$column'([], [], []).
'$column'([[X|Rest]|Rows], [X|Xs], [Rest|Rests]) :- '$column'(Rows, Xs, Rests).
'$template'(Spec, T) :-
  ( var(Spec) -> '$fault'(instantiation_error)
  ; '$simple_template'(Spec, T) -> true
  ; compound(Spec) -> Spec =.. [_|Specs], '$templates'(Specs, T)
  ; '$fault'(domain_error(aggregate, Spec))
  ).
'$simple_template'(count, 1).
'$simple_template'(count(T), T).
'$simple_template'(sum(T), T).
'$simple_template'(max(T), T).
'$simple_template'(min(T), T).
'$simple_template'(bag(T), T).
'$simple_template'(set(T), T).
'$simple_template'(max(X, W), X-W).
'$simple_template'(min(X, W), X-W).
'$templates'([], []).
'$templates'([Spec|Specs], [T|Ts]) :- '$template'(Spec, T), '$templates'(Specs, Ts).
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
