import type { Group } from "../workload.js";
import { argumentation } from "./arguments.js";
import { datalog } from "./datalog.js";

import { everydayProlog, tabling } from "./everyday-prolog.js";

import { everydaySearch } from "./everyday-search.js";
import { furtherSearch } from "./further-search.js";

import { growth } from "./growth.js";
import { heldOutSearch } from "./held-out-search.js";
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
  everydaySearch,
  furtherSearch,
  heldOutSearch,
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
