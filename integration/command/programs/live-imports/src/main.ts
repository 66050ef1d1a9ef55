import { count, inc } from "@app/counter";
import { level, raise } from "live";
inc();
raise();
console.log(count, level);
