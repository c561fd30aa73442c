// live JOB opening|change|check|afresh: times one part of a database's life.
import { type LiveDatabase, openDatabase } from "@nonmono/live";
import { parse } from "@nonmono/syntax";
import { query } from "@nonmono/toolkit";
import { afterChanges, readJob, timeEach } from "../live/job.js";

const [file, part] = process.argv.slice(2);
const { rules, facts, changes, subscriptions, checks } = readJob(file);
const program = parse(rules, { dialect: "datalog" });
const tally = { true: 0, undefined: 0 };

function count(database: LiveDatabase, goal: string): void {
  for (const { truth } of database.ask(goal)) tally[truth]++;
}

function subscribed(): LiveDatabase {
  const database = openDatabase(program.withFacts(facts));
  for (const goal of subscriptions) {
    database.subscribe(goal, ({ added, removed }) => {
      for (const { truth } of added) tally[truth]++;
      for (const { truth } of removed) tally[truth]--;
    });
  }
  return database;
}

if (part === "opening") {
  timeEach([subscriptions[0]], (goal) => count(openDatabase(program.withFacts(facts)), goal));
} else if (part === "check") {
  const database = subscribed();
  timeEach(checks, (goal) => count(database, goal));
} else if (part === "change") {
  const database = subscribed();
  for (const goal of subscriptions) count(database, goal);
  timeEach(changes, ({ kind, name, pair }) => database.update({ [kind]: { [name]: [pair] } }));
} else {
  const last = afterChanges(facts, changes);
  timeEach([facts, last, facts, last], (present) => {
    const found = query(program.withFacts(present), subscriptions[0], {
      semantics: "well-founded",
    });
    tally.true = tally.undefined = 0;
    for (const { truth } of found) tally[truth]++;
  });
}
console.log(`R = ${tally.true}/${tally.undefined}`);
