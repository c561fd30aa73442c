%! input member(user: string, group: string).
%! input suspended(user: string).
%! output may(user: string, doc: string).

subgroup("finance","staff").
grant("staff","wiki"). grant("finance","ledger").

% A member of a group is in all the groups above it.
in_group(U,G) :- member(U,G).
in_group(U,P) :- in_group(U,G), subgroup(G,P).

may(U,D) :- in_group(U,G), grant(G,D), not suspended(U).

% Nobody audits their own books.
:- member(U,"finance"), member(U,"audit").
