/** What users of clingo type on its command line, and our way to say it. */

const FLAGS: readonly (readonly [flags: string, hint: string])[] = [
  ["--opt-mode", "solve lists only optimal models: -n 1 gives one, and -n 0 all, as optN does"],
  ["--outf", "write --json for JSON, or --quiet to leave the models out"],
  ["--enum-mode -e", "write solve --brave or solve --cautious"],
  ["--text", "'nonmono ground FILE' prints the ground program"],
  ["--mode --pre", "'nonmono ground FILE --aspif' only grounds, and solve reads aspif too"],
  ["--parallel-mode -t", "leave it out: the search runs on one thread"],
  ["--heuristic", "leave it out: #heuristic statements always count"],
  ["--configuration --opt-strategy", "leave it out: the search has no settings"],
];

/** For the message about an option or a command that we do not have. */
export function hintForUsage(message: string): string | undefined {
  const [, file] = /^unknown command '(.+\.\w+)'$/.exec(message) ?? [];
  if (file) return `a command comes first, as in 'nonmono solve ${file}'`;
  const [, flag = ""] = /^unknown option '(--[^=']*|-.)/.exec(message) ?? [];
  return FLAGS.find(([flags]) => flags.split(" ").includes(flag))?.[1];
}

/** For a file that cannot be read. */
export function hintForFile(name: string): string | undefined {
  if (/\.(xlsx?|ods|numbers)$/i.test(name)) return "save the sheet as CSV, and pass it to --facts";
  return /^\d+$/.test(name) ? `for the number of models, write -n ${name}` : undefined;
}
