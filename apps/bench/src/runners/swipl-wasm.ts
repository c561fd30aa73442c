// swipl-wasm FILE GOAL: loads the file and runs the goal once.
import { readFileSync } from "node:fs";
import SWIPL from "swipl-wasm";

const [file, goal] = process.argv.slice(2);
const { FS, prolog } = await SWIPL({ arguments: ["-q", "-O"] });
FS.writeFile("/program.pl", readFileSync(file));

const outcome = prolog.query(`consult('/program.pl'), \\+ \\+ (${goal})`).once();
const succeeded = outcome instanceof Object && "success" in outcome && outcome.success;
if (!succeeded || "error" in outcome) {
  console.error(JSON.stringify(outcome));
  process.exit(1);
}
