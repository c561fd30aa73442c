// policy-by-hand JOB USER...: refreshes the documents of the users in plain JavaScript.
import { readJob, timeEach } from "../live/job.js";
import { documentsByHand } from "../live/policy.js";

const [file, ...users] = process.argv.slice(2);
const { facts } = readJob(file);

let count = 0;
timeEach([facts, facts, facts], (present) => {
  count = documentsByHand(present, users).reduce((sum, { size }) => sum + size, 0);
});
console.log(`R = ${count}/0`);
