/** Effects, tables and libraries: each goal must write what it writes in SWI-Prolog. */
import { parse } from "@nonmono/syntax";
import { expect, test } from "vitest";
import { slg } from "../src/index.js";
import { swipl } from "./peer.js";

const PROGRAM = String.raw`
:- use_module(library(dcg/basics)).
:- use_module(library(dcg/high_order)).
:- op(700, xfx, likes).
:- dynamic n/1, pair/2, rule/1.
n(1). n(2). n(3).
rule(X) :- n(X), ( X > 1 -> write(big) ; \+ n(7), write('a b') ), pair(_, [X|"s"]).
static(1).
lifted(A, B, C, D) :-
  findall(X-L, setof(Y, W^(edge(X,Y,W), W > 1), L), A), aggregate_all(count, (n(_), ! ; true), B),
  Cut = !, aggregate_all(count, (n(_), Cut), C), catch((n(N), N > 1, throw(N)), D, true).
sign(0, S) => S = zero.
sign(N, S), N > 0 => ( N > 9 -> S = large ; S = small ).
sign(N, S), integer(N) => N < -9 -> S = far ; S = near.
twins(f(X, X), _) => write(same).
twins(f(_, [_|_]), Arg1) => write(Arg1) ; write(again).
tally(G, N) :- State = count(0), ( G, arg(1, State, K), M is K + 1, nb_setarg(1, State, M), fail ; arg(1, State, N) ).
blank(cell(0, 0, inner(0))).
noted(G) :- setup_call_cleanup(write(in), G, write(out)), write(+).
:- use_module(library(ugraphs)).
:- use_module(library(heaps)).
${Array.from({ length: 60 }, (_, i) => `wide(${i - 5},${i % 7},${i % 5},${i % 4 ? `f(${i % 7})` : 2.5}).`).join("\n")}
all_of(G) :- forall(G, true).
all(T, G) :- findall(T, G, L), msort(L, S), \+ \+ ( numbervars(S, 0, _), print(S) ).
raises(G) :- catch(G, error(E, _), print(E)).
edge(a,b,4). edge(b,c,1). edge(a,c,9). edge(c,a,2). edge(c,d,7).
:- table path/2, sum//1, far(_,_,min), route(_,_,lattice(shorter/3)), fib/2, same/2, guarded/1, boom/1.
:- table far_too(_,max), some(_,first), win/1, even/1, odd/1, apart/2.
path(X,Y) :- path(X,Z), path(Z,Y).
path(X,Y) :- edge(X,Y,_).
sum(N) --> sum(A), "+", digit(D), { N is A + D - 0'0 }.
sum(N) --> digit(D), { N is D - 0'0 }.
far(X,Y,D) :- edge(X,Y,D).
far(X,Y,D) :- far(X,Z,E), edge(Z,Y,W), D is E+W.
far_too(X,D) :- edge(X,_,D).
some(X,Y) :- edge(X,Y,_).
route(X,Y,[X,Y]) :- edge(X,Y,_).
route(X,Y,P) :- route(X,Z,Q), edge(Z,Y,_), append(Q,[Y],P).
shorter(P,Q,R) :- length(P,M), length(Q,N), ( M =< N -> R = P ; R = Q ).
fib(N,N) :- N < 2, !.
fib(N,F) :- A is N-1, B is N-2, fib(A,G), fib(B,H), F is G+H.
same(X,X).
same(X,Y) :- same(Y,X).
guarded(0).
guarded(N) :- G = (guarded(M), M < 4, N is M+1, ( N =:= 3 -> throw(x) ; true )), catch(G, x, N = -5).
boom(0).
boom(N) :- boom(M), N is M+1, ( N > 3 -> throw(far) ; true ).
win(X) :- member(X-Y, [a-b,b-a,b-c,c-d]), tnot(win(Y)).
even(0).
even(N) :- ( odd(M) ; M = -7 ), M < 9, N is M+1.
odd(N) :- even(M), N is M+1.
apart(X,Y) :- member(X,[1,2]), Y = f(_).
`;

const GOALS = String.raw`
write(f('a b',"s",[1,2|c],1-(-1),a likes b,{x,y},'$VAR'(27),'',-a,0.5,2*(3+4)))
writeq(f('a b',"s",[],'\n',a:b:c,(a:-b,c),- - a,\+a,f(+))), nl, print('A'), tab(1+1), put_char(x)
write_canonical([a,'B',X,Y,X]), write_term(1+2*3,[ignore_ops(true)]), write_term('a b'-[1,2],[quoted(true)])
format("~a~t~10|~w~n~t~d~6|~t~s~4+~n~45t~20|~n~tx~t~8|y", [a,b,12,[104,105]])
format("~2f ~0f ~e ~g ~4d ~D ~2D ~8r ~16R ~c~3c ~q~i~~ ~p", [3.14159,2.7,1.5,0.1,31415,1234567,1234567,64,255,65,66,'A',skip,"s"])
format("~w", hello), format("~2f ~*c~Nx", [3,2,0'*]), format('no args~n')
write(abc), format("~w~t~8|x~n~w~t~4+~w~t~4+|", [d,e,f])
catch(format("~w", []), error(_,_), write(few)), raises(tab(a)), raises(put_char(_))
with_output_to(string(S), (write(a), with_output_to(atom(A), write(b)), write(A-A))), print(S)
\+ with_output_to(atom(_), (write(a), fail)), format(codes(C), "~w", [hi]), print(C)
portray_clause(f(X,Y,X,'A',"s",[1,2])), portray_clause((a(X) :- b(X), (c -> d ; e), \+ f))
listing(n/1), listing(static)
forall(n(X), (Y is X+10, assertz(n(Y)))), asserta(n(0)), findall(X, n(X), L), print(L)
forall(retract(n(X)), (write(X), ignore(retract(n(3))))), all(X, n(X))
assertz((pair(X,Y) :- X = 1, !, Y = one)), assertz(pair(_,other)), asserta(pair(2,two)), all(X-Y, (member(X,[1,2,3]), pair(X,Y)))
forall(between(1,50,I), (K is I mod 7, assertz(pair(I,K)))), retractall(pair(_,3)), aggregate_all(count, pair(_,_), N), print(N), all(I, pair(I,4))
assertz(fresh(1)), fresh(X), print(X), retract(fresh(1)), \+ fresh(_), \+ retract(never(_)), retractall(also(_)), \+ also(_)
raises(assertz(static(2))), raises(assertz(_)), raises(assertz((a :- 1))), raises(nowhere(1))
assertz((pair(X,X) :- n(X))), clause(pair(1,_), B), print(B), retract((pair(_,_) :- n(_))), \+ clause(pair(_,_), _)
nb_setval(k, f(1)), ( b_setval(k, 2), fail ; nb_getval(k, V) ), print(V), flag(c, O, O+1), flag(c, P, P), print(P)
all(Y, path(a,Y)), all(X-X, path(X,X)), abolish_all_tables, all(X, path(X,d))
string_codes("1+2+3", Cs), all(N, phrase(sum(N), Cs))
all(Y-D, far(a,Y,D)), all(X-D, far_too(X,D)), all(Y-P, route(b,Y,P)), all(Y, some(a,Y))
fib(200, F), print(F), all(A, same(f(A),f(1))), all(X-Y, same(X,Y)), all(X-Y, apart(X,Y))
catch(boom(_), far, write(one)), catch(boom(_), far, write(two)), all(X, even(X))
all(X, (member(X,[a,b,c,d]), call_delays(win(X), true))), all(X-D, call_delays(win(X), D))
call_residual_program(win(a), P), length(P, N), print(N)
string_codes("-12 3.5e2  ab,cd", Cs), phrase((integer(I), blanks, number(F), whites, string_without(",", S), ",", remainder(R)), Cs), print([I,F,S,R])
string_codes("[1,22,3]", Cs), phrase(sequence("[", integer, ",", "]", L), Cs), print(L), phrase(sequence(integer, ",", L), Ds), format("~s", [Ds])
when(ground(X+Y), write(X+Y)), X = 1, write(then), Y = 2, when((nonvar(A);nonvar(B)), write(one)), B = 1, A = 2
divmod(-7,2,Q,R), normalize_space(atom(A), "  a   b "), print([Q,R,A]), aggregate_all(r(count,max(X),sum(X)), n(X), T), print(T)
all(X, limit(2, n(X))), all(X, offset(1, n(X))), all(X, distinct(X, member(X,[a,b,a]))), findall(X, order_by([desc(X)], n(X)), L), print(L)
ord_symdiff([a,b],[b,c],S), ord_union([a],[b],U,N), transpose_pairs([a-2,b-1],T), sumlist([1],M), print([S,U,N,T,M])
numlist(1,40,Ks), foldl([K,A,B]>>put_assoc(K,A,K,B), Ks, t, T), foldl([K,A,B]>>del_assoc(K,A,_,B), [8,1,16,24,32,2,3,4,40], T, U), assoc_to_keys(U,L), print(L)
char_type(a, to_lower(X)), char_type(a, to_upper(Y)), char_type(Z, to_lower(a)), char_type(f, xdigit(W)), upcase_atom(a, V), print([X,Y,Z,W,V])
forall((between(1,300,I), K is I mod 7, J is I mod 5), ignore((wide(I,_,_,_), wide(_,K,J,_), wide(_,_,_,f(K))))), all(I, wide(I,3,1,_)), all(I-T, wide(I,K,K,T)), all(I, wide(I,_,_,2.5)), all(K, wide(-4,K,_,_))
forall(between(1,300,_), all_of(wide(_,2,_,_))), dif(I,9), findall(I, wide(I,2,_,_), L), findall(K, (wide(_,K,_,_), K > 9), E), print([L,E])
forall(between(0,90,I), (K is I*I mod 41, assertz(pair(K,I)))), ignore(pair(0,_)), retract(pair(1,1)), asserta(pair(1,new)), assertz(pair(_,any)), assertz(pair(100000,far)), findall(V, pair(1,V), L), retractall(pair(1,_)), all(V, pair(1,V)), all(V, pair(100000,V)), print(L)
findall(K-L, bagof(V, member(K-V, [b-1,f(X)-2,a-3,f(X)-4,b-5,1.0-6,"s"-7]), L), Gs), numbervars(Gs,0,_), print(Gs)
findall(X-Ys, (n(X), findall(Y, (n(Y), Y < X ; Y = none), Ys)), L), findall(X, (n(X), !), M), n(Z), Z > 2, print(L-M)
length(L, 60), T = f(L,L), copy_term(T, f(A,B)), A == B, A \== L, term_variables(A, Vs), length(Vs, N), print(N)
maplist(sign, [0,3,12,-1,-20], L), print(L), twins(f(A,A), x), all(x, twins(f(A,[B]), y)), catch(twins(f(A,B), z), error(existence_error(K,_),_), print(K))
tally(n(_), A), tally(n(_), B), blank(C), setarg(3, C, x), blank(D), arg(3, D, I), ( setarg(1, I, 7), print(D), fail ; print([A,B,C,D]) )
T = f(g(a)), U = h(T), duplicate_term(U, V), T = f(G), setarg(1, G, _), ( ground(U) -> print(ground) ; print(V) ), \+ setarg(2, G, a), raises(setarg(1, a, b))
noted(true), \+ noted(fail), catch(noted(throw(x)), x, write(caught)), forall(noted(between(1,3,_)), write(each))
once(noted(noted(n(_)))), write(next), \+ \+ noted(n(_)), catch((noted(n(_)), throw(x)), x, write(caught)), noted(n(X)), X > 1, !, write(end)
recordz(k, 1), recorda(k, 0), recordz(f(a), 2, R), findall(X, recorded(k, X), L), recorded(f(b), Y), erase(R), \+ recorded(f(_), _), print([L,Y]), forall(recorded(k, _, Q), erase(Q))
list_to_heap([3-c,1-a,2-b,5-e], H), add_to_heap(H, 0, z, I), get_from_heap(I, P, K, J), delete_from_heap(J, _, b, M), heap_to_list(M, L), heap_size(M, N), print([P,K,L,N])
vertices_edges_to_ugraph([z], [a-b,b-c,c-b], G), transitive_closure(G, C), reachable(b, G, R), transpose_ugraph(G, T), del_vertices(G, [c], D), add_edges(D, [z-y], E), del_edges(E, [a-b], F), maplist(edges, [G,C,T,F], Es), vertices(F, Vs), print([Es,R,Vs])
option(a(X), [b(1),a(2)]), option(c(Y), [b(1)], 9), select_option(b(Z), [b=1,a(2)], R), print([X,Y,Z,R]), string_lines(S, ["a","b"]), string_lines(S, L), print([S,L])
mapsubterms([a,b]>>true, f(a,g(a,c)), T), occurrences_of_term(b, T, N), all(K-L, group_by(K, V, member(K-V-_, [a-1-x,b-2-y,a-3-z]), L)), aggregate(sum(V), K, member(K-V, [a-1,a-1,b-1]), S), print([T,N,S])
forall(member(G, [atom_length(abc,a), char_code(a,x), atom_chars(ab,f(x)), f(a) =.. b, compare(a,1,2), compare(1,1,2), sub_atom(abc,_,a,_,_), memberchk(a,[b|c]), abolish(a), permutation(a,_), append(a,_), phrase([],a), compound_name_arity(a,_,_)]), (raises(G), nl))
forall(member(G, [op(a,xfx,b), op(1201,xfx,b), op(1,yfy,b), op(_,xfx,b), op(1,xfx,','), current_op(_,a,_), current_predicate(a)]), (catch(G, error(E,_), true), functor(E,N,_), print(N), nl))
dif(X,a), memberchk(X,[a,b]), memberchk(k-V,[j-1,f(k),k-2,k-3]), memberchk(1.5,[1,1.5]), memberchk(z,[y|T]), T = [Z|_], numlist(1,2500,L), memberchk(2500,L), \+ memberchk(0,L), print([X,V,Z])
lifted(A, B, C, D), print([A,B,C,D]), findall(P, sub_atom(abababa, P, _, _, aba), Ps), findall(P, sub_atom(ab, P, _, _, ''), Qs), atom_codes(W, [0x1F600,97,0x1F600,97]), findall(P, sub_atom(W, P, _, _, a), Rs), atom_codes(W, Cs), print([Ps,Qs,Rs,Cs])
`;

const peer = await swipl(`${PROGRAM}
    reset :- retractall(n(_)), retractall(pair(_,_)), forall(between(1,3,X), assertz(n(X))).
    written(Text, Out) :- reset, term_string(G, Text), with_output_to(atom(Out), G).`);

const program = parse(PROGRAM, { dialect: "prolog" });

test.each(GOALS.trim().split("\n"))("%s", (goal) => {
  const { Out } = peer.query("written(Text, Out)", { Text: goal }).once();
  let output = "";
  const onOutput = (text) => {
    output += text;
  };
  expect([...slg.answers(program, goal, { onOutput, limit: 1 })]).toHaveLength(1);
  expect(output).toBe(Out);
});
