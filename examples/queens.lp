% Place n queens so that none attacks another. Try -c n=20.
#const n = 6.

{ queen(Row,1..n) } = 1 :- Row = 1..n.

:- Column = 1..n, 2 { queen(_,Column) }.
:- D = 2..2*n, 2 { queen(Row,Column) : Row + Column = D }.
:- D = 1-n..n-1, 2 { queen(Row,Column) : Row - Column = D }.
