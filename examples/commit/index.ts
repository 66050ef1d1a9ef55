// db.commit() logs its caller, which is in another file and passes no argument.
import { PASS_LOCATION } from "trace.macro";
import { db } from "./db";

PASS_LOCATION(db);

db.commit();
