% The cheapest round trip through all towns.
road(a,b,4). road(a,c,1). road(a,d,7). road(b,c,2). road(b,d,3). road(c,d,9).

leg(X,Y,Cost) :- road(X,Y,Cost).
leg(Y,X,Cost) :- road(X,Y,Cost).
town(X) :- leg(X,_,_).

{ go(X,Y) : leg(X,Y,_) } = 1 :- town(X).
{ go(X,Y) : leg(X,Y,_) } = 1 :- town(Y).

visited(Y) :- go(a,Y).
visited(Y) :- visited(X), go(X,Y).
:- town(X), not visited(X).

#minimize { Cost,X,Y : go(X,Y), leg(X,Y,Cost) }.
#show go/2.
