// d2ts JOB: keeps the closure of `edge` by differential dataflow, and times each change.
import {
  concat,
  consolidate,
  D2,
  distinct,
  type IStreamBuilder,
  innerJoin,
  MessageType,
  MultiSet,
  map,
  output,
} from "@electric-sql/d2ts";
import { type Pair, readJob, timeEach } from "../live/job.js";

type Path = [from: string, to: string];

/** Its `iterate` throws "Invalid version" on deletions, so the loop is unrolled, for paths of 128 edges. */
const DOUBLINGS = 7;

function doubled(paths: IStreamBuilder<Path>): IStreamBuilder<Path> {
  return paths.pipe(
    map(([from, to]): Path => [to, from]),
    innerJoin(paths),
    map(([, ends]): Path => ends),
    concat(paths),
    distinct(),
    consolidate(),
  );
}

const { facts, changes } = readJob(process.argv[2]);
const graph = new D2({ initialFrontier: 0 });
const edges = graph.newInput<Path>();
let closure: IStreamBuilder<Path> = edges;
for (let round = 0; round < DOUBLINGS; round++) closure = doubled(closure);

let count = 0;
closure.pipe(
  output((message) => {
    if (message.type !== MessageType.DATA) return;
    for (const [, multiplicity] of message.data.collection.getInner()) count += multiplicity;
  }),
);
graph.finalize();

let version = 0;
function send(pairs: readonly Pair[], multiplicity: number): void {
  edges.sendData(
    version,
    new MultiSet(pairs.map((pair): [Path, number] => [[...pair], multiplicity])),
  );
  edges.sendFrontier(++version);
  graph.run();
}

send(facts.edge, 1);
timeEach(changes, ({ kind, pair }) => send([pair], kind === "insert" ? 1 : -1));
console.log(`R = ${count}/0`);
