/** `plunit`. The compiler has turned its blocks into `'$unit'/2` and `'$test'/3`. */
export const TESTING: string = String.raw`
run_tests :- findall(Unit, clause('$unit'(Unit, _), _), Units), run_tests(Units).
run_tests(Specs) :-
  findall(Outcome, ( '$one_of'(Specs, Spec), '$run_spec'(Spec, Outcome) ), Outcomes),
  aggregate_all(count, member(passed, Outcomes), Passed),
  aggregate_all(count, member(failed, Outcomes), Failed),
  format(user_error, '% ~d passed, ~d failed~n', [Passed, Failed]),
  Failed =:= 0.
'$one_of'(Given, X) :- must_be(nonvar, Given), ( is_list(Given) -> member(X, Given) ; X = Given ).
'$run_spec'(Spec, Outcome) :-
  ( Spec = Unit:Names -> true ; Unit = Spec ),
  ( clause('$unit'(Unit, Options), _) -> true ; existence_error(unit_test, Unit) ),
  '$prepared'(Options, findall(Each, '$run_test'(Unit, Names, Each), Outcomes)),
  member(Outcome, Outcomes).
% Runs the goal between setup and cleanup, unless the options say to pass over it.
'$prepared'(Options, G) :-
  \+ memberchk(blocked(_), Options), \+ memberchk(fixme(_), Options),
  option(condition(Condition), Options, true), option(setup(Setup), Options, true),
  option(cleanup(Cleanup), Options, true),
  once(Condition), setup_call_cleanup(Setup, once(G), Cleanup).
'$run_test'(Unit, Names, Outcome) :-
  clause('$test'(Unit, Name, Given), Body),
  ( var(Names) -> true ; once('$one_of'(Names, Name)) ),
  ( is_list(Given) -> Options = Given ; Options = [Given] ),
  ( memberchk(forall(Generator), Options) -> Generator ; true ),
  '$prepared'(Options, '$verdict'(Options, Body, Verdict)),
  ( Verdict == passed -> Outcome = passed
  ; Outcome = failed, format(user_error, '% test ~q: ~q~n', [Unit:Name, Verdict])
  ).
'$verdict'(Options, Body, Verdict) :-
  catch('$returned'(Options, Body, Returned), Ball, true),
  ( '$awaited'(Options, Awaited)
  -> ( var(Ball) -> Verdict = raised_no(Awaited)
     ; subsumes_term(Awaited, Ball) -> Verdict = passed
     ; Verdict = raised(Ball)
     )
  ; var(Ball) -> Verdict = Returned
  ; Verdict = raised(Ball)
  ).
'$awaited'(Options, Ball) :-
  member(Option, Options),
  ( Option = throws(Ball) ; Option = error(Formal), Ball = error(Formal, _) ; Option = error(_, _), Ball = Option ).
'$returned'(Options, Body, Verdict) :-
  ( ( memberchk(fail, Options) ; memberchk(false, Options) ) -> ( Body -> Verdict = succeeded ; Verdict = passed )
  ; member(Option, Options), Option =.. [Kind, Test], memberchk(Kind, [all, set])
  -> Test =.. [Compare, Template, Wanted0], findall(Template, Body, Found0),
     ( Kind == set -> sort(Found0, Found), sort(Wanted0, Wanted) ; Found = Found0, Wanted = Wanted0 ),
     ( maplist(Compare, Found, Wanted) -> Verdict = passed ; Verdict = wrong_answer(Found) )
  ; Body -> ( '$check'(Options, Test), \+ Test -> Verdict = wrong_answer(Test) ; Verdict = passed )
  ; Verdict = failed
  ).
'$check'(Options, Test) :-
  member(Option, Options),
  ( Option = true(Test) -> true
  ; Option =.. [Compare, _, _], memberchk(Compare, [=, ==, =:=, =@=]), Test = Option
  ).
`;
