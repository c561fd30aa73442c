% After Gelfond and Lifschitz: -p says that p is false, and not p only that p is not known.
eligible(X) :- high_gpa(X).
eligible(X) :- minority(X), fair_gpa(X).
-eligible(X) :- -fair_gpa(X).

% Where the rules leave it open, the committee decides.
interview(X) :- student(X), not eligible(X), not -eligible(X).

student(ann). fair_gpa(ann). -high_gpa(ann).
student(bob). -fair_gpa(bob).
student(cat). high_gpa(cat).
student(dan). minority(dan). fair_gpa(dan).
