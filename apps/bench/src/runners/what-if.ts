// what-if FILE LAST QUESTIONS: loads a database once, and asks what a depot near its end would serve.
import { readFileSync } from "node:fs";
import { loadDatabase } from "@nonmono/hypothetical";
import { parse } from "@nonmono/syntax";

const [file, last, questions] = process.argv.slice(2);
const database = loadDatabase(parse(readFileSync(file, "utf8"), { dialect: "datalog" }));

let answers = 0;
for (let question = 1; question <= Number(questions); question++) {
  const depot = Number(last) - question;
  answers += [...database.ask("served(Y)", { assume: { depot: [[depot]] } })].length;
}
console.log(`R = ${answers}`);
