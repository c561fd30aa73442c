import { Playground } from "./page/playground.js";
import { offerThemes } from "./page/theme.js";

offerThemes();
await new Playground().start();
