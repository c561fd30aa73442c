/** The examples in each command's help. Their files are in the folder `examples`. */
export const EXAMPLES: Readonly<Record<string, readonly string[]>> = {
  nonmono: ["compare game.lp", "solve --help"],
  solve: ["solve queens.lp -n 0 -c n=8 --quiet", "solve game.lp -s well-founded"],
  query: ['query game.lp -q "win(X)"', 'query travel.dl -q "without flight(_,_) => travel(a,X)"'],
  run: ["run hanoi.pl"],
  compare: ["compare game.lp"],
  check: ["check game.lp --dot"],
  explain: ['explain game.lp -q "win(a)" -s well-founded', "explain queens.lp -c n=3"],
  tree: ['tree game.lp -q "win(c)"'],
  ground: ["ground queens.lp --aspif"],
  transform: ["transform completion game.lp"],
  transact: ['transact staff.dl -q "transfer(X)" --output new.dl'],
  abduce: ["abduce diagnosis.lp -q observed --minimal"],
  equivalent: ["equivalent game.lp game.lp --strong"],
  argue: ["argue -p EE-PR -f debate.apx"],
  fmt: ["fmt queens.lp --check"],
  types: ["types access/src/policy.lp"],
  lsp: ["lsp --stdio"],
  repl: ["repl game.lp"],
};

export function examplesText(command: string): string {
  const lines = EXAMPLES[command].map((example) => `  nonmono ${example}`);
  return `\n${lines.length > 1 ? "Examples" : "Example"}:\n${lines.join("\n")}`;
}
