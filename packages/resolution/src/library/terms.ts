export const TERMS: string = String.raw`
'$among'(X, L) :- member(X, L).
current_predicate(Given) :-
  ( nonvar(Given), Given = _:Indicator -> true ; Indicator = Given ),
  ( Indicator = _/_ -> true ; type_error(predicate_indicator, Indicator) ),
  '$predicates'(with_clauses, All), member(Indicator, All).
current_predicate(Name, Head) :-
  ( callable(Head) -> functor(Head, Name, Arity) ; true ), current_predicate(Name/Arity), functor(Head, Name, Arity).
compound_name_arguments(T, Name, Args) :- '$may_be_compound'(T), T =.. [Name|Args], must_be(compound, T).
compound_name_arity(T, Name, Arity) :- '$may_be_compound'(T), functor(T, Name, Arity), must_be(compound, T).
'$may_be_compound'(T) :- ( atomic(T) -> type_error(compound, T) ; true ).
numbervars(T, From, To) :- must_be(integer, From), term_variables(T, Vs), '$number'(Vs, From, To).
'$number'([], N, N).
'$number'(['$VAR'(I)|Vs], I, N) :- J is I + 1, '$number'(Vs, J, N).
?=(X, Y) :- ( X == Y -> true ; X \= Y ).
plus(X, Y, Z) :-
  ( number(Z) -> true ; '$may_be_integer'(Z) ), ( var(X) -> X is Z - Y ; var(Y) -> Y is Z - X ; Z is X + Y ).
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
'$has_type'(any, _) :- !.
'$has_type'(negative_integer, X) :- !, integer(X), X < 0.
'$has_type'(between(Low, High), X) :- !, number(X), Low =< X, X =< High.
'$has_type'(oneof(L), X) :- !, nonvar(X), memberchk(X, L).
'$has_type'(pair, X) :- !, nonvar(X), X = _-_.
'$has_type'(list, X) :- !, is_list(X).
'$has_type'(list(Type), X) :- !, is_list(X), forall(member(E, X), must_be(Type, E)).
'$has_type'(Type, X) :-
  ( memberchk(Type, [var, atom, atomic, callable, compound, float, ground, number, string])
  -> call(Type, X)
  ; domain_error(type, Type)
  ).
atomic_list_concat(Parts, Atom) :- atomic_list_concat(Parts, '', Atom).
atom_concat(A, B, C) :-
  ( nonvar(A), nonvar(B) -> '$concat'(A, B, C)
  ; nonvar(B) -> sub_atom(C, N, _, 0, B), sub_atom(C, 0, N, _, A)
  ; sub_atom(C, 0, N, _, A), sub_atom(C, N, _, 0, B)
  ).
string_concat(A, B, C) :-
  '$as_atom'(A, X), '$as_atom'(B, Y), '$as_atom'(C, Z), atom_concat(X, Y, Z),
  '$as_string'(X, A), '$as_string'(Y, B), '$as_string'(Z, C).
'$as_atom'(T, A) :- ( var(T) -> true ; A = T ).
'$as_string'(A, S) :- atom_string(A, Text), ( var(S) -> S = Text ; atom_string(S, Text) ).
sub_atom(T, Before, N, After, Sub) :-
  atom_length(T, Total), '$may_be_integer'(Before), '$may_be_integer'(N), '$may_be_integer'(After),
  ( nonvar(Sub) -> atom_length(Sub, N) ; true ),
  ( nonvar(Before) -> Before >= 0
  ; nonvar(N), nonvar(After) -> Before is Total - N - After, Before >= 0
  ; nonvar(Sub) -> '$start'(T, Sub, 0, Before)
  ; between(0, Total, Before)
  ),
  Left is Total - Before,
  ( nonvar(After) -> N is Left - After ; true ),
  between(0, Left, N), After is Left - N, '$substring'(T, Before, N, Sub).
'$start'(T, Sub, From, At) :-
  '$next_start'(T, Sub, From, Found), ( At = Found ; Next is Found + 1, '$start'(T, Sub, Next, At) ).
sub_string(T, Before, N, After, Sub) :-
  '$as_atom'(Sub, A), sub_atom(T, Before, N, After, A), '$as_string'(A, Sub).
string_code(I, T, Code) :- Before is I - 1, sub_atom(T, Before, 1, _, C), char_code(C, Code).
char_type(C, Type) :- '$character_type'(Type, C, char).
code_type(C, Type) :- '$character_type'(Type, C, code).
'$character_type'(Type, C, Form) :-
  ( var(C), nonvar(Type), '$converted'(Type, Char) -> '$in_form'(Form, Char, C)
  ; '$of_character_type'(Type, C, Form)
  ).
'$converted'(to_lower(X), Char) :- nonvar(X), '$character'(X, Given), downcase_atom(Given, Char).
'$converted'(to_upper(X), Char) :- nonvar(X), '$character'(X, Given), upcase_atom(Given, Char).
'$character'(X, Char) :- ( integer(X) -> char_code(Char, X) ; atom_string(Char, X) ).
'$of_character_type'(Type, C, Form) :-
  ( var(C) -> between(0, 255, Code), char_code(Char, Code), '$in_form'(Form, Char, C)
  ; '$character'(C, Char)
  ),
  ( var(Type) -> '$fault'(instantiation_error)
  ; Type = digit(W) -> '$character_class'(Char, digit), atom_number(Char, W)
  ; Type = upper(L) -> '$character_class'(Char, upper), downcase_atom(Char, A), '$in_form'(Form, A, L)
  ; Type = lower(U) -> '$character_class'(Char, lower), upcase_atom(Char, A), '$in_form'(Form, A, U)
  ; Type = xdigit(W) -> '$character_class'(Char, hexadecimal), atom_concat('0x', Char, A), atom_number(A, W)
  ; '$converted'(Type, Converted) -> Char = Converted
  ; Type = to_lower(U) -> upcase_atom(Char, A), '$in_form'(Form, A, U)
  ; Type = to_upper(L) -> downcase_atom(Char, A), '$in_form'(Form, A, L)
  ; Type = code(Code) -> char_code(Char, Code)
  ; '$character_class'(Char, Type)
  ).
'$in_form'(char, Char, Char).
'$in_form'(code, Char, Code) :- char_code(Char, Code).
`;

export const MORE_TERMS: string = String.raw`
divmod(X, Y, Quotient, Remainder) :- Quotient is X div Y, Remainder is X mod Y.
pow(X, Y, Z) :- Z is X ** Y.
sqrt(X, Y) :- Y is sqrt(X).
abs(X, Y) :- Y is abs(X).
truncate(X, Y) :- Y is truncate(X).
floor(X, Y) :- Y is floor(X).
ceiling(X, Y) :- Y is ceiling(X).
term_variables(T, Vs, Tail) :- term_variables(T, Front), append(Front, Tail, Vs).
variant(X, Y) :- X =@= Y.
subsumes_chk(General, T) :- subsumes_term(General, T).
same_functor(X, Y) :- ( nonvar(X) -> functor(X, Name, N), functor(Y, Name, N) ; functor(Y, Name, N), functor(X, Name, N) ).
mapargs(G, X, Y) :- same_functor(X, Y), X =.. [_|As], Y =.. [_|Bs], maplist(G, As, Bs).
mapsubterms(G, X, Y) :-
  ( nonvar(X), call(G, X, Z) -> Y = Z ; compound(X) -> mapargs(mapsubterms(G), X, Y) ; Y = X ).
contains_term(Sub, T) :- sub_term(Sub, T), !.
contains_var(Sub, T) :- sub_term(Each, T), Each == Sub, !.
sub_var(Sub, T) :- contains_var(Sub, T).
free_of_term(Sub, T) :- \+ contains_term(Sub, T).
free_of_var(Sub, T) :- \+ contains_var(Sub, T).
occurrences_of_term(Sub, T, N) :- aggregate_all(count, sub_term(Sub, T), N).
occurrences_of_var(Sub, T, N) :- aggregate_all(count, ( sub_term(Each, T), Each == Sub ), N).
strip_module(Given, Module, T) :-
  ( nonvar(Given), Given = M:Inner, atom(M) -> Module = M, T = Inner ; Module = user, T = Given ).
string_lines(Text, Lines) :-
  ( var(Text) -> append(Lines, [""], Parts), !, atomics_to_string(Parts, '\n', Text)
  ; split_string(Text, "\n", "\r", Parts), ( append(Full, [""], Parts) -> Lines = Full ; Lines = Parts )
  ).
rational(X) :- integer(X).
atomics_to_string(Parts, S) :- atomics_to_string(Parts, '', S).
atomics_to_string(Parts, Separator, S) :- atomic_list_concat(Parts, Separator, A), atom_string(A, S).
concat_atom(Parts, A) :- atomic_list_concat(Parts, A).
concat_atom(Parts, Separator, A) :- atomic_list_concat(Parts, Separator, A).
concat(A, B, C) :- atom_concat(A, B, C).
text_concat(A, B, C) :- ( ( string(A) ; string(B) ; string(C) ) -> string_concat(A, B, C) ; atom_concat(A, B, C) ).
string_to_list(S, Codes) :- string_codes(S, Codes).
normalize_space(Sink, Text) :-
  split_string(Text, " \t\r\n", " \t\r\n", Words), atomic_list_concat(Words, ' ', A), format(Sink, '~a', [A]).
numbervars(T) :- numbervars(T, 0, _).
duplicate_term(T, Copy) :- copy_term(T, Copy).
copy_term_nat(T, Copy) :- copy_term(T, Copy, _).
sub_term(T, T).
sub_term(Sub, T) :- compound(T), arg(_, T, Arg), sub_term(Sub, Arg).
term_singletons(T, Once) :-
  '$occurrences'(T, All, []), msort(All, Sorted), clumped(Sorted, Counts), '$counted_once'(Counts, Once).
'$occurrences'(T, Vs, Tail) :-
  ( var(T) -> Vs = [T|Tail] ; T =.. [_|Args], foldl('$occurrences', Args, Vs, Tail) ).
'$counted_once'([], []).
'$counted_once'([V-N|Counts], Once) :- ( N == 1 -> Once = [V|More] ; Once = More ), '$counted_once'(Counts, More).
is_of_type(Type, X) :- catch(must_be(Type, X), error(Error, _), '$other_than_type'(Error)).
'$other_than_type'(domain_error(type, Type)) :- domain_error(type, Type).
instantiation_error(_) :- '$fault'(instantiation_error).
existence_error(Kind, X) :- '$fault'(existence_error(Kind, X)).
permission_error(Action, Kind, X) :- '$fault'(permission_error(Action, Kind, X)).
existence_error(Kind, X, Set) :- '$fault'(existence_error(Kind, X, Set)).
representation_error(What) :- '$fault'(representation_error(What)).
resource_error(What) :- '$fault'(resource_error(What)).
syntax_error(What) :- '$fault'(syntax_error(What)).
uninstantiation_error(X) :- '$fault'(uninstantiation_error(X)).
is_white(C) :- code_type(C, white).
is_csym(C) :- code_type(C, csym).
is_csymf(C) :- code_type(C, csymf).
is_graph(C) :- code_type(C, graph).
is_ascii(C) :- code_type(C, ascii).
is_alpha(C) :- code_type(C, csym).
is_alnum(C) :- code_type(C, alnum).
is_digit(C) :- code_type(C, digit).
is_space(C) :- code_type(C, space).
is_upper(C) :- code_type(C, upper).
is_lower(C) :- code_type(C, lower).
is_punct(C) :- code_type(C, punct).
`;
