export const OUTPUT: string = String.raw`
format(Template) :- '$format'(Template, []).
format(Template, Args) :- '$format'(Template, Args).
format(To, Template, Args) :-
  ( compound(To) -> '$formatted'(Template, Args, Text), '$sink'(To, Text) ; '$format'(To, Template, Args) ).
with_output_to(Sink, G) :-
  '$capture',
  ( catch(G, Ball, '$release_and_throw'(Ball)) -> '$release'(Text), '$sink'(Sink, Text)
  ; '$release'(_), fail
  ).
'$release_and_throw'(Ball) :- '$release'(_), throw(Ball).
'$sink'(Sink, Text) :-
  must_be(nonvar, Sink),
  ( Sink = atom(A) -> atom_string(Made, Text), A = Made
  ; Sink = string(S) -> S = Text
  ; Sink = codes(Cs) -> string_codes(Text, Cs)
  ; Sink = chars(Cs) -> string_chars(Text, Cs)
  ; Sink = codes(Cs, Tail) -> string_codes(Text, Front), append(Front, Tail, Cs)
  ; domain_error(output_sink, Sink)
  ).
tab(N) :- tab(current_output, N).
tab(Stream, N) :- Count is max(0, N), '$format'(Stream, '~*c', [Count, 32]).
put_char(C) :- put_char(current_output, C).
put_char(Stream, C) :- char_code(C, Code), '$format'(Stream, '~c', [Code]).
put(C) :- ( atom(C) -> put_char(C) ; Code is C, put_code(Code) ).
put_code(Code) :- put_code(current_output, Code).
put_code(Stream, Code) :- must_be(integer, Code), '$format'(Stream, '~c', [Code]).
display(T) :- write_term(T, [ignore_ops(true)]).
display(Stream, T) :- write_term(Stream, T, [ignore_ops(true)]).
with_output_to_chars(G, Codes) :- with_output_to(codes(Codes), G).
write_to_chars(T, Codes) :- format(codes(Codes), '~w', [T]).
format_to_chars(Template, Args, Codes) :- format(codes(Codes), Template, Args).
read_from_chars(Codes, T) :- text_to_string(Codes, Text), term_string(T0, Text), T = T0.
write_ln(T) :- writeln(T).
ttyflush :- true.
flush :- true.
current_output(current_output).
write_canonical(T) :- write_canonical(current_output, T).
write_canonical(Stream, T) :- \+ \+ ( '$name_variables'(T), writeq(Stream, T) ).
% A variable that occurs once becomes _, and the others A, B and so on.
'$name_variables'(T) :- term_singletons(T, Once), '$anonymous'(Once), numbervars(T, 0, _).
'$anonymous'([]).
'$anonymous'(['$VAR'('_')|Vs]) :- '$anonymous'(Vs).
writef(Template) :- writef(Template, []).
writef(Template, Args) :- atom_chars(Template, Cs), '$writef'(Cs, Args).
'$writef'([], _).
'$writef'([C|Cs], Args) :-
  ( C == '%', Cs = [D|Rest], memberchk(D, [w, d, p]), Args = [A|As] -> write(A), '$writef'(Rest, As)
  ; C == '%', Cs = [s|Rest], Args = [A|As] -> '$format'('~s', [A]), '$writef'(Rest, As)
  ; C == (\), Cs = [D|Rest], memberchk(D, [n, l]) -> nl, '$writef'(Rest, Args)
  ; write(C), '$writef'(Cs, Args)
  ).
print_message(Kind, Message) :-
  ( Kind == silent -> true
  ; Message = format(Template, Args) -> '$format'(user_error, Template, Args), nl(user_error)
  ; '$format'(user_error, '~w: ~q~n', [Kind, Message])
  ).
ansi_format(_, Template, Args) :- '$format'(Template, Args).
debug(_, _, _).
`;

export const LAYOUT: string = String.raw`
portray_clause(T) :- \+ \+ ( copy_term(T, Copy, _), '$name_variables'(Copy), '$portray'(Copy) ).
'$portray'(T) :-
  ( T = (Head :- true) -> '$spaced'(Head, 1199)
  ; T = (Head :- Body) -> '$spaced'(Head, 1199), write(' :-'), '$indent'(4), '$body'(Body, 4)
  ; T = (:- Body) -> write(':- '), '$body'(Body, 3)
  ; '$spaced'(T, 1199)
  ),
  write('.\n').
'$spaced'(T, Most) :-
  write_term(T, [quoted(true), numbervars(true), spacing(next_argument), priority(Most)]).
'$indent'(N) :- nl, tab(N).
'$body'((A, B), N) :- !, '$body'(A, N), write(','), '$indent'(N), '$body'(B, N).
'$body'(G, N) :- '$branching'(G, _, _, _), !, write('(   '), '$branches'(G, N), '$indent'(N), write(')').
'$body'(\+ G, N) :- !,
  write('\\+ '),
  ( G = (_, _) -> M is N + 5, write('( '), '$body'(G, M), K is N + 3, '$indent'(K), write(')')
  ; M is N + 3, '$body'(G, M)
  ).
'$body'(G, _) :- '$spaced'(G, 999).
'$branching'((A ; B), ';   ', A, B).
'$branching'((A -> B), '->  ', A, B).
'$branching'((A *-> B), '*-> ', A, B).
'$branches'(G, N) :-
  M is N + 4,
  ( G = (A ; B) -> '$branch'(A, N), '$indent'(N), write(';   '), '$branches'(B, N)
  ; '$branching'(G, Sign, A, B) -> '$body'(A, M), '$indent'(N), write(Sign), '$body'(B, M)
  ; '$body'(G, M)
  ).
'$branch'(G, N) :- ( G = (_ ; _) -> M is N + 4, '$body'(G, M) ; '$branches'(G, N) ).
listing :- listing(_).
listing(Spec) :-
  ( is_list(Spec) -> maplist(listing, Spec)
  ; ( nonvar(Spec), Spec = Name/Arity -> true
    ; nonvar(Spec), Spec = Name//Shown -> Arity is Shown + 2
    ; Name = Spec
    ),
    '$predicates'(all, All),
    forall(member(Name/Arity, All), '$list'(Name, Arity))
  ).
'$list'(Name, Arity) :-
  functor(Head, Name, Arity),
  ( '$has_property'(Head, dynamic) -> '$format'(':- dynamic ~q/~d.~n~n', [Name, Arity]) ; true ),
  forall(clause(Head, Body), portray_clause((Head :- Body))),
  nl.
`;

export const UPDATES: string = String.raw`
retractall(Qualified) :-
  must_be(callable, Qualified),
  ( Qualified = _:Head -> true ; Head = Qualified ),
  functor(Head, Name, Arity), '$dynamic'(Name, Arity),
  ( retract((Head :- _)), fail ; true ).
abolish(Indicator) :-
  must_be(nonvar, Indicator),
  ( Indicator = Name/Arity -> abolish(Name, Arity) ; type_error(predicate_indicator, Indicator) ).
abolish(Name, Arity) :- functor(Head, Name, Arity), retractall(Head).
dynamic(Spec) :-
  must_be(nonvar, Spec),
  ( Spec = Name/Arity -> '$dynamic'(Name, Arity)
  ; Spec = (A, B) -> dynamic(A), dynamic(B)
  ; Spec = [A|B] -> dynamic(A), dynamic(B)
  ; Spec == [] -> true
  ; type_error(predicate_indicator, Spec)
  ).
predicate_property(Head, Property) :-
  member(Property, [defined, dynamic, static, built_in, tabled]), '$has_property'(Head, Property).
predicate_property(Head, number_of_clauses(N)) :-
  '$has_property'(Head, defined), \+ '$has_property'(Head, built_in),
  functor(Head, Name, Arity), functor(Any, Name, Arity), findall(x, clause(Any, _), Xs), length(Xs, N).
nb_getval(Name, Value) :- b_getval(Name, Value).
flag(Key, Old, New) :-
  term_to_atom(flag(Key), Name),
  ( nb_current(Name, Value) -> Old = Value ; Old = 0 ),
  ( atom(New) -> Next = New ; Next is New ),
  nb_setval(Name, Next).
gensym(Base, Atom) :- flag(gensym(Base), Last, Last + 1), N is Last + 1, atom_concat(Base, N, Atom).
reset_gensym(Base) :- flag(gensym(Base), _, 0).
op(Priority, Type, Names) :-
  must_be(integer, Priority), must_be(atom, Type), '$operator_types'(Priority, Type),
  ( is_list(Names) -> must_be(list(atom), Names) ; must_be(atom, Names) ),
  ( ( Names = ',' ; is_list(Names), memberchk(',', Names) ) -> permission_error(modify, operator, ',')
  ; '$op'(Priority, Type, Names)
  ).
'$operator_types'(Priority, Type) :-
  '$may_be_integer'(Priority), '$may_be_specifier'(Type),
  ( nonvar(Priority), \+ between(0, 1200, Priority) -> domain_error(operator_priority, Priority) ; true ).
current_op(Priority, Type, Name) :-
  '$operator_types'(Priority, Type), ( var(Name) -> true ; must_be(atom, Name) ),
  '$operators'(All), member(op(Priority, Type, Name), All).
halt :- halt(0).
garbage_collect :- true.
statistics(Key, Value) :-
  must_be(atom, Key),
  ( memberchk(Key, [cputime, process_cputime]) -> Value is cputime
  ; memberchk(Key, [runtime, walltime]) ->
    Now is round(1000 * cputime), flag(statistics(Key), Before, Now), Since is Now - Before, Value = [Now, Since]
  ; domain_error(key, Key)
  ).
time(G) :- Start is cputime, ( G *-> '$report_time'(Start) ; '$report_time'(Start), fail ).
'$report_time'(Start) :- Seconds is cputime - Start, '$format'(user_error, '% ~3f seconds~n', [Seconds]).
`;

export const RECORDS: string = `
recorda(Key, T) :- recorda(Key, T, _).
recordz(Key, T) :- recordz(Key, T, _).
recorda(Key, T, Ref) :- '$new_record'(Key, T, Ref, Record), asserta(Record).
recordz(Key, T, Ref) :- '$new_record'(Key, T, Ref, Record), assertz(Record).
recorded(Key, T) :- recorded(Key, T, _).
recorded(Key, T, Ref) :-
  ( var(Key) -> Bare = Key ; '$record_key'(Key, Bare) ), clause('$record'(Bare, Ref, T), true).
erase(Ref) :- must_be(atom, Ref), ( retract('$record'(_, Ref, _)) -> true ; existence_error(db_reference, Ref) ).
'$new_record'(Key, T, Ref, '$record'(Bare, Ref, T)) :-
  '$record_key'(Key, Bare), must_be(var, Ref), gensym('<record>', Ref).
% Of a compound key, only the functor counts.
'$record_key'(Key, Bare) :- functor(Key, Name, Arity), functor(Bare, Name, Arity).
`;

export const FLAGS: string = `
current_prolog_flag(Flag, Value) :-
  member(Flag-Value, [bounded-false, argv-[], max_integer-9223372036854775807, min_integer-(-9223372036854775808),
    integer_rounding_function-toward_zero, unknown-error]).
debug(_).
nodebug(_).
debugging(_) :- fail.
notrace :- true.
nodebug :- true.
`;

export const RANDOM: string = `
set_random(Option) :- ( Option = seed(Seed) -> '$seed'(Seed) ; domain_error(random_option, Option) ).
random(X) :- X is random_float.
maybe :- random(2) =:= 0.
maybe(P) :- random_float < P.
random_between(Low, High, X) :-
  must_be(integer, Low), must_be(integer, High), Low =< High, X is Low + random(High - Low + 1).
random(Low, High, X) :-
  ( integer(Low), integer(High) -> Low < High, X is Low + random(High - Low)
  ; X is Low + (High - Low) * random_float
  ).
random_member(X, L) :- random_select(X, L, _).
random_select(X, L, Rest) :-
  ( is_list(L) -> length(L, N) ; must_be(list, Rest), length([_|Rest], N) ),
  N > 0, I is random(N), nth0(I, L, X, Rest).
random_permutation(L, Shuffled) :-
  must_be(list, L), '$random_keys'(L, Pairs), keysort(Pairs, Sorted), pairs_values(Sorted, Shuffled).
'$random_keys'([], []).
'$random_keys'([X|Xs], [K-X|Ps]) :- K is random_float, '$random_keys'(Xs, Ps).
randseq(K, N, L) :- numlist(1, N, All), random_permutation(All, Shuffled), length(L, K), prefix(L, Shuffled).
randset(K, N, Set) :- randseq(K, N, L), sort(L, Set).
`;
