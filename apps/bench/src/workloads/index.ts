import type { Group } from "../workload.js";
import { argumentation } from "./arguments.js";
import { datalog } from "./datalog.js";
import { everydayProlog, tabling } from "./everyday-prolog.js";
import { growth } from "./growth.js";
import { hypothetical, implications } from "./hypothetical.js";
import { liveClosure, liveGame, livePolicy } from "./live.js";
import { plugIn, plugInStages } from "./plug-in.js";
import { prolog } from "./prolog.js";
import { schedules, sessions } from "./sessions.js";
import { sizes, startUp, whatIf } from "./sizes.js";
import { stable } from "./stable.js";
import { wellFounded } from "./well-founded.js";

export const groups: readonly Group[] = [
  datalog,
  wellFounded,
  stable,
  sessions,
  schedules,
  prolog,
  tabling,
  everydayProlog,
  hypothetical,
  argumentation,
  startUp,
  whatIf,
  livePolicy,
  liveClosure,
  liveGame,
  implications,
  plugIn,
  plugInStages,
  sizes,
  growth,
];
