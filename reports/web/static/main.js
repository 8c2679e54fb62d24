// The local page. Each module listens for the events of its own part.

import "./downloads.js";
import "./working.js";
import { start } from "./opening.js";

start();
