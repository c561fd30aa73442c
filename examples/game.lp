% Two players take turns to move a token. Whoever cannot move loses.
win(X) :- move(X,Y), not win(Y).

move(a,b). move(b,a).   % a and b: the token can go back and forth for ever
move(c,d).              % c wins, since d is stuck

% The game can end from d, and from any position with a move to one where it can.
ends(d).
ends(X) :- move(X,Y), ends(Y).

#show win/1.
#show ends/1.
