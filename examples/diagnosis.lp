% A ripple-carry adder has added x and y, and shows a wrong sum. Which gates are stuck?
%   nonmono abduce examples/diagnosis.lp -q observed --minimal

#const bits = 2.
#const x = 1.
#const y = 2.
#const sum = 7.

bit(0..bits-1).

% A gate is named like the wire that it drives.
gate(half(I), xor, a(I), b(I)) :- bit(I).
gate(sum_bit(I), xor, half(I), carry(I)) :- bit(I).
gate(both(I), and, a(I), b(I)) :- bit(I).
gate(passed(I), and, half(I), carry(I)) :- bit(I).
gate(carry(I+1), or, both(I), passed(I)) :- bit(I).

#abducible stuck(G, V) : gate(G, _, _, _), V = 0..1.
:- stuck(G, 0), stuck(G, 1).

works(G, Kind, X, Y) :- gate(G, Kind, X, Y), not stuck(G, 0), not stuck(G, 1).

high(a(I)) :- bit(I), x / 2**I \ 2 = 1.
high(b(I)) :- bit(I), y / 2**I \ 2 = 1.
high(G) :- stuck(G, 1).
high(G) :- works(G, and, X, Y), high(X), high(Y).
high(G) :- works(G, or, X, _), high(X).
high(G) :- works(G, or, _, Y), high(Y).
high(G) :- works(G, xor, X, Y), high(X), not high(Y).
high(G) :- works(G, xor, X, Y), high(Y), not high(X).

output(sum_bit(I), I) :- bit(I).
output(carry(bits), bits).

differs :- output(Wire, I), high(Wire), sum / 2**I \ 2 = 0.
differs :- output(Wire, I), not high(Wire), sum / 2**I \ 2 = 1.
observed :- not differs.
