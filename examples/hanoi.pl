% The towers of Hanoi, as a script: nonmono run hanoi.pl
:- initialization(move(3, left, right, middle)).

move(0, _, _, _) :- !.
move(N, From, To, Spare) :-
    M is N - 1,
    move(M, From, Spare, To),
    format("disc ~d: ~w to ~w~n", [N, From, To]),
    move(M, Spare, To, From).
