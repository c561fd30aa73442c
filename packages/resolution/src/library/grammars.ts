export const DCG_BASICS: string = String.raw`
eos([], []).
remainder(Rest, Rest, []).
eol --> ( "\n" -> [] ; "\r\n" -> [] ; eos ).
string([]) --> [].
string([C|Cs]) --> [C], string(Cs).
string_without(Ends, Cs) --> { string(Ends) -> string_codes(Ends, Stops) ; Stops = Ends }, '$until'(Stops, Cs).
'$until'(Stops, Cs) -->
  ( [C], { \+ memberchk(C, Stops) } -> { Cs = [C|More] }, '$until'(Stops, More) ; { Cs = [] } ).
'$of_type'(Type, C) --> [C], { nonvar(C), code_type(C, Type) }.
'$all_of_type'(Type, Cs) -->
  ( { Cs = [C|More] }, [C], { nonvar(C), code_type(C, Type) } -> '$all_of_type'(Type, More) ; { Cs = [] } ).
blank --> '$of_type'(space, _).
blanks --> '$all_of_type'(space, _).
white --> '$of_type'(white, _).
whites --> '$all_of_type'(white, _).
nonblank(C) --> [C], { code_type(C, graph) }.
nonblanks(Cs) --> '$all_of_type'(graph, Cs).
blanks_to_nl --> ( "\n" -> [] ; blank -> blanks_to_nl ; eos ).
alpha_to_lower(L) --> '$of_type'(alpha, C), { code_type(C, upper(L0)) -> L = L0 ; L = C }.
csym(C) --> '$of_type'(csym, C).
csyms(Cs) --> '$all_of_type'(csym, Cs).
digit(C) --> [C], { code_type(C, digit) }.
digits(Cs) --> '$all_of_type'(digit, Cs).
xdigit(W) --> [C], { code_type(C, xdigit(W)) }.
xdigits(Ws) --> ( xdigit(W) -> { Ws = [W|More] }, xdigits(More) ; { Ws = [] } ).
xinteger(N) --> ( { integer(N) } -> '$spelt'('~16r', N) ; xdigit(W), xdigits(Ws), { '$from_hex'(Ws, W, N) } ).
'$from_hex'([], N, N).
'$from_hex'([W|Ws], High, N) :- Next is 16 * High + W, '$from_hex'(Ws, Next, N).
'$spelt'(Template, X, S0, S) :- format(codes(S0, S), Template, [X]).
atom(A) --> { nonvar(A) }, '$spelt'('~w', A).
integer(N) --> ( { integer(N) } -> '$spelt'('~d', N) ; '$signed'(Cs), { number_codes(N, Cs) } ).
'$signed'(Cs) --> ( "-" -> { Cs = [0'-,D|Ds] } ; ( "+" -> [] ; [] ), { Cs = [D|Ds] } ), digit(D), digits(Ds).
float(F) --> ( { float(F) } -> '$spelt'('~w', F) ; number(N), { F is float(N) } ).
number(N) --> { nonvar(N) }, !, '$spelt'('~w', N).
number(N) -->
  '$signed'(Whole),
  ( ".", digit(D) -> digits(Ds), { Fraction = [0'.,D|Ds] } ; { Fraction = [] } ),
  ( ( "e" ; "E" ), '$signed'(Es) -> { Exponent = [0'e|Es] } ; { Exponent = [] } ),
  { append([Whole, Fraction, Exponent], Cs), number_codes(N, Cs) }.
`;

export const DCG_HIGH_ORDER: string = `
sequence(Element, [X|Xs]) --> call(Element, X), sequence(Element, Xs).
sequence(_, []) --> [].
sequence(Element, Separator, [X|Xs]) -->
  call(Element, X),
  ( phrase(Separator), { Xs = [_|_] } -> !, sequence(Element, Separator, Xs) ; { Xs = [] } ).
sequence(_, _, []) --> [].
sequence(Start, Element, Separator, End, Xs) -->
  phrase(Start), sequence(Element, Separator, Xs), phrase(End), !.
optional(Match, Default) --> ( phrase(Match) -> [] ; phrase(Default) ).
foreach(Generator, Element) --> foreach(Generator, Element, []).
foreach(Generator, Element, Separator) -->
  { findall(Element, Generator, Elements) }, '$separated'(Elements, Separator).
'$separated'([], _) --> [].
'$separated'([E|Es], Separator) -->
  phrase(E), ( { Es == [] } -> [] ; phrase(Separator), '$separated'(Es, Separator) ).
`;
