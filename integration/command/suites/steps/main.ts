import { run } from "./cart";

void run();
