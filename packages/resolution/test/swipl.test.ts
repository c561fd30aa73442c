/** SWI-Prolog, compiled to WebAssembly, says what the answers are and in which order they come. */
import { parse, parseTerm, printTerm } from "@nonmono/syntax";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { sldnf } from "../src/index.js";
import { runs } from "./ask.js";
import { swipl } from "./peer.js";

const PEER = `
load(Text) :-
  forall(member(P, [p0,p1,p2,p3]), (functor(H, P, 2), retractall(H))),
  term_string(Clauses, Text), maplist(assertz, Clauses).
answer(Text, Out) :-
  term_string(T-G, Text),
  setup_call_cleanup(set_prolog_flag(occurs_check, true),
    catch(findall(T, G, L), error(E, _), (functor(E, Name, _), L = Name)),
    set_prolog_flag(occurs_check, false)),
  copy_term(L, C, _), format(atom(Out), "~k", [C]).
`;

const prolog = await swipl(PEER);

function normal(term) {
  const names = new Map();
  return printTerm(term, "prolog").replace(/(?<![\w'"])[A-Z_]\w*(?![\w'"])/g, (name) => {
    if (name === "_" || !names.has(name))
      names.set(name === "_" ? names.size : name, `_${names.size}`);
    return names.get(name) ?? `_${names.size - 1}`;
  });
}

function theirs(template, goal) {
  const { Out } = prolog.query("answer(Text, Out)", { Text: `(${template})-(${goal})` }).once();
  return normal(parseTerm(Out, "prolog"));
}

function ours(program, template, goal) {
  const hide = (text) =>
    text.replace(/'[^']*'|"[^"]*"|\b[A-Z]\w*/g, (t) => (/^\w/.test(t) ? `_${t}` : t));
  const query = `catch(findall((${hide(template)}), (${hide(goal)}), L), error(_Error,_), functor(_Error,L,_))`;
  const [{ bindings }] = sldnf.answers(program, query);
  return normal(bindings.L);
}

describe("random programs", () => {
  const variable = fc.constantFrom("X", "Y", "Z", "W");
  const { term } = fc.letrec((tie) => ({
    term: fc.oneof(
      { maxDepth: 2 },
      { weight: 6, arbitrary: variable },
      { weight: 3, arbitrary: fc.constantFrom("a", "b", "1", "2") },
      tie("term").map((t) => `f(${t})`),
      fc.tuple(tie("term"), tie("term")).map(([h, t]) => `[${h}|${t}]`),
    ),
  }));
  const form = (pattern, ...parts) =>
    fc.tuple(...parts).map((values) => pattern.replace(/#(\d)/g, (_, index) => values[index]));
  // A predicate calls only lower ones, so every program ends.
  const body = (level) =>
    fc.letrec((tie) => {
      const goal = tie("goal");
      const lower = level > 0 ? [form("p#0(#1,#2)", fc.nat(level - 1), term, term)] : [];
      const simple = fc.oneof(
        ...lower,
        ...lower,
        ...lower,
        form("#0 = #1", variable, term),
        form("dif(#0,#1)", term, term),
        form("member(#0,[1,2,a])", variable),
        form("#0 #1 #2", variable, fc.constantFrom("==", "\\==", "\\="), term),
        form(
          "(integer(#0), #1 is #0*2-1, #1 #2 2)",
          variable,
          variable,
          fc.constantFrom("<", ">="),
        ),
        form("#0(#1)", fc.constantFrom("var", "atomic"), variable),
        fc.constantFrom("!", "!", "true", "fail"),
      );
      const compound = [
        "(#0, #1)",
        "(#0, #1, #2)",
        "(#0 ; #1)",
        "(#0 -> #1 ; #2)",
        "(#0 *-> #1 ; #2)",
        "(#0 -> #1)",
        "(X = a -> #0 ; Y = f(_) -> #1 ; #2)",
        "\\+ (#0)",
        "call((#0, #1))",
        "once((#0))",
      ];
      return {
        goal: fc.oneof(
          { maxDepth: 3 },
          { weight: 9, arbitrary: simple },
          ...compound.map((each) => form(each, goal, goal, goal)),
        ),
      };
    }).goal;
  const programs = fc
    .tuple(
      ...[0, 1, 2, 3].map((level) =>
        fc.array(
          form(
            `(p${level}(#0,#1) :- #2, #3)`,
            term,
            term,
            body(level),
            fc.oneof(fc.constant("true"), body(level)),
          ),
          { minLength: 1, maxLength: 4 },
        ),
      ),
    )
    .map((levels) => levels.flat());

  test("give the same answers in the same order, interpreted and as generated code", () => {
    let answered = 0;
    const settings = runs(250);
    fc.assert(
      fc.property(programs, (clauses) => {
        const text = clauses.map((clause) => `${clause}.`).join("\n");
        const program = parse(text, { dialect: "prolog" });
        prolog.query("load(Text)", { Text: `[${clauses}]` }).once();
        const goals = [
          "p3(A,B)",
          "p2(A,B)",
          "p3(A,B), member(A,[a,1,f(b)]), member(B,[a,2,A])",
          "p1(1,B), p2(B,A)",
        ];
        const expected = goals.map((goal) => theirs("A-B", goal));
        if (expected[0] !== "[]") answered++;
        expect(
          goals.map((goal) => ours(program, "A-B", goal)),
          text,
        ).toEqual(expected);
        for (const goal of goals)
          Array.from(
            sldnf.answers(program, `between(1,210,_), ${goal}, fail`, {
              budget: { steps: 100_000 },
            }),
          );
        expect(
          goals.map((goal) => ours(program, "A-B", goal)),
          text,
        ).toEqual(expected);
      }),
      settings,
    );
    expect(answered).toBeGreaterThan(settings.numRuns / 3);
  });
});

describe("built-in predicates", () => {
  const empty = parse("", { dialect: "prolog" });
  // The powers of ten end before 10^126, which the peer does not round to the nearest float.
  const goals = String.raw`
    member(E,[7/2,8/2,-7//2,-7 mod 2,7 mod -2,-7 rem 2,-7 div 2,2**3,2** -1,2^100,2.0^3,0^0]), X is E
    member(E,[9007199254740991+2,2^64-2^64+1,-(2^53),3*0.5,0* -1,min(1,2.0),abs(-3),sign(-2.5)]), X is E
    member(E,[1<<70,-5>>1,5/\3,5\/2,5 xor 1,\ 5,gcd(12,-18),msb(1000),"a"+0,[97]+0]), X is E
    member(E,[round(-2.5),truncate(1.0e20),floor(-0.5),ceiling(0.2),sqrt(4),float(3),pi]), X is E
    member(E,[1/0,a+1,_+1,1.5 mod 2,2^ -1,sqrt(-1),log(-1),1.0e308*10]), catch(_ is E,error(F,_),functor(F,X,_))
    msort([b,1,f(x),1.0,a,g(a,b),0.5,[x],h(y),2],X)
    sort([c,a,b,a],X), sort(1,@>=,[f(1,a),f(2,b),f(1,c)],Y), keysort([b-1,a-2,b-0],Z)
    predsort([O,A,B]>>compare(O,A,B),[c,a,b,a],X)
    functor(X,f,3), functor(foo(a),Y,Z) ; f(a,b) =.. X ; X =.. [g,1] ; arg(X,f(a,b),Y)
    copy_term(f(A,B,A),X), term_variables(f(A,g(B,A)),Y) ; f(A,B) =@= f(B,A), \+ f(A,A) =@= f(A,B)
    length(X,2) ; length([a|X],3) ; length([a,b],X) ; length(X,Y), Y >= 2, !
    length(a,X)
    between(1,3,X), succ(X,Y), succ(Z,X) ; plus(1,X,5)
    atom_codes(abc,X), atom_chars(Y,[a,b]), atom_length(123,Z) ; char_code(X,97), atom_number('-12',Y)
    atom_number('0x10',16), X = 1 ; atom_number('12',13), X = 2 ; atom_number(abc,abc), X = 3
    number_codes(X," 12") ; atom_chars(12,X) ; name(X,"1.5") ; atom_number(abc,X) ; upcase_atom(abc,X)
    atom_concat(X,Y,ab) ; atom_concat(X,b,ab) ; atom_concat(a,1,X) ; string_concat(X,"b","ab")
    sub_atom(abab,X,_,Y,ab) ; sub_atom(abc,X,2,Y,Z) ; sub_atom(abc,_,1,0,Z) ; sub_string("abc",1,X,0,Y)
    atomic_list_concat([a,1,"s"],X) ; atomic_list_concat(X,-,'a-b-') ; atomic_list_concat([a,b],', ',X)
    split_string("a, b,,c",","," ",X) ; split_string("/a//b/","/","",X) ; split_string(" a  b "," "," ",X)
    string_chars(X,[a]), string_codes("a",Y), string_length("abc",Z) ; term_to_atom(f(a,[1]),X) ; term_to_atom(X,'g(1+2)')
    char_type(a,alpha), code_type(55,digit(X)) ; char_type('A',upper(X)) ; char_type(a,lower(X)) ; char_type(a,space)
    append(X,Y,[1,2]) ; append([[1],[2]],X) ; select(X,[1,2],Y) ; permutation([1,2,3],X) ; select(1,[1,2,1],a,X)
    nth0(X,[a,b],Y) ; nth1(2,[a,b],X) ; nth1(2,X,z,[a,b]) ; last([1,2],X) ; reverse([1,2],X) ; nextto(X,Y,[1,2,3])
    delete([a,f(_),b],f(1),X) ; subtract([1,2,3],[2],X) ; union([1,2],[2,3],X) ; intersection([1,2],[2,3],X)
    flatten([a,[b,[],[c]],_],X) ; list_to_set([b,a,b,_],X) ; numlist(1,4,X) ; clumped([a,a,b],X)
    sum_list([1,2.5],X), max_list([1,3,2],Y), min_member(Z,[b,a]) ; pairs_keys_values(X,[a],[1])
    maplist(succ,[1,2],X), foldl([E,A,B]>>(B is A+E),[1,2],0,Y), include(atom,[a,1],Z) ; partition(<(1),[1,2],X,Y)
    bagof(A,member(A-X,[1-b,2-a,3-b]),Y) ; setof(A,B^member(A-B,[2-b,1-a,2-c]),X) ; bagof(A,fail,X)
    setof(K-L,setof(V,member(K-V,[a-2,b-1,a-1]),L),X) ; findall(A,member(A,[1]),X,Y)
    member(S,[count,sum(A),max(A),min(A),bag(A),set(A),max(A,w)]), aggregate_all(S,member(A,[2,1,2]),X)
    ord_union([a,c],[b],X), ord_subtract([a,b,c],[b],Y), ord_intersection([a,b],[b,c],Z)
    list_to_assoc([b-1,a-2,d-3,e-4],A), put_assoc(c,A,5,B), get_assoc(d,B,X), assoc_to_list(B,Y)
    catch((member(X,[1,2,3]), X > 1, throw(t(X))),t(Y),true) ; catch(catch(throw(a),b,X=1),a,X=2)
    catch(member(X,[1,2]),_,true) ; catch((catch(true,_,X=inner), throw(e)),e,X=outer)
    phrase(([a],([b];[c]),{X=1}),Y) ; phrase(("a",\+ [b]),[97,c],X)
    freeze(X,Y=1), X = a ; forall(member(A,[1,2]),A>0), ignore(fail)
    call((true,_))
    call(;,X=1,X=2) ; call(','(member(X,[3,4])),!) ; call(\+,fail) ; call(lists:append([a]),[b],X)
    msort([a,"b",1,f(x),"a"],X)
    string_concat(X,X,"abab") ; string_concat(a,X,ab) ; sub_string(abc,1,1,_,b), X = 1
    atom_string(a,a), X = 1 ; atom_string([a,b],X) ; string_length([a,b],X) ; atom_string([],X)
    member(G,[number_chars(a,_),number_string(a,_),_ is msb(0),numbervars(f(_),a,_)]), catch(G,error(F,_),functor(F,X,_))
    member(S,["/"," /","/ "]), member(P,["","/"," ","/ "]), split_string("/a//b / c ",S,P,X)
    member(X,[a,'1','_']), char_type(X,alpha) ; member(X,[a,'1','_']), char_type(X,csym)
    member(E,[float_integer_part(3),float_fractional_part(3),float_integer_part(-2.5)]), X is E
    msort([f(g(h(i(j(2))))),k(1,2,3,4,b),f(g(h(i(j(1))))),k(1,2,3,4,a)],X)
    between(-325,125,Y), X is 10.0**Y ; between(-30,-1,Y), member(Z,[2,3,-7,10]), X is Z**Y
    member(E,[2.0**0,0**0.0,1**2.5,0**2.5,0.0**2.5,1.0**2,2.5^0,(-1)**3.0,(-1)^(-3),0^3,1.0**inf,1.1^10]), X is E
    member(E,[0.0** -1,(-8.0)**0.5,10.0**309,(10**400)** -1,(10**400)**0.5]), catch(_ is E,error(F,_),X=F)
    member(X,[' 7','7 ','\n7','+7','- 7','--7','+-7','7%a','7/**/','7.','1+2','1e5','1.0e+5','1.','1_000','1 000','1 2.0','0xg','16\'ff','0\' ','0\'.','0\'a ','0\'\\n','0\'\\n ','1.0Inf','']), atom_codes(X,C), atom_string(X,S), member(G,[atom_number(X,Y),number_codes(Y,C),number_string(Y,S),name(Y,C)]), catch(G,error(F,_),functor(F,Z,_))
    number_codes(7," 07"), X = 1 ; number_chars(12,['1',X]) ; number_string(7,"+7"), X = 2 ; number_chars(7,['8'])
    member(G,[atom_number(_,_),atom_number(_,a),atom_number(7,_),number_codes(_,[49|_])]), catch(G,error(X,_),true)
    member(G,[get_assoc(a,_,_),get_assoc(a,f,_),list_to_assoc(_,_),list_to_assoc([a-1|_],_),list_to_assoc([_],_),list_to_assoc([a],_),list_to_assoc([a-1,a-2],_)]), catch(G,error(F,_),functor(F,X,_))
    member(G,[list_to_set([a|_],_),predsort(compare,_,_),must_be(list,[a|_])]), catch(G,error(X,_),true)
    ord_subtract(X,[],[a]) ; ord_subtract([a|X],[b],[a,b]) ; ord_subtract([a],[a|X],[a]) ; ord_subtract([],X,[a])
    member(Y,[[],[a],[a,b]]), ( ord_del_element(X,z,Y) ; ord_del_element([a|X],a,Y) )
    ord_subset(X,[a]) ; ord_subset([a|X],[a|Y]) ; ord_intersection(X,[],[a]) ; ord_memberchk(_,X)
    ord_union([a|X],[],Y) ; ord_union([a],[b|X],Y) ; ord_union([X],[a]) ; once(ord_union([[a],[b]|X],Y))
    assoc_to_list(foo,X) ; assoc_to_values([],X)
    member(X,[sum_list([a|_],_),atom_number(7,1.5),number_codes(7,"0xFF_FF")]), catch(X,error(F,_),functor(F,Y,_))
  `;
  test.each(goals.trim().split(/\s*\n\s*/))("%s", (goal) => {
    expect(ours(empty, "[X,Y,Z]", goal)).toBe(theirs("[X,Y,Z]", goal));
  });

  // The peer raises an error of its own for some of these, and never returns from the others.
  test.each([
    "put_assoc(a,_,1,_)",
    "put_assoc(a,t(b,1,1,_,_),1,_)",
    "get_assoc(a,t(b,1,1,_,_),_)",
    "assoc_to_list(_,[a-1])",
    "assoc_to_list(t(b,1,1,_,_),_)",
    "ord_intersection(_,[a],[a])",
    "ord_subtract([b],[a|_],[])",
    "assoc_to_keys(_,_)",
    "assoc_to_values(_,_)",
    "ord_memberchk(a,_)",
    "ord_subset([a],_)",
    "ord_union(_,[a],_)",
    "ord_union(_,_)",
    "sum_list(_,1)",
    "max_list([1|_],_)",
    "min_list(_,_)",
  ])("%s needs its collection", (goal) => {
    expect(ours(empty, "X", goal)).toBe("instantiation_error");
  });
});
