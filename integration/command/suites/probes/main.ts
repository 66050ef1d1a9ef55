import { run } from "./probes";

void run();
