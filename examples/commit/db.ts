import { CURRENT_LOCATION } from "trace.macro";

class Db {
  commit(at = CURRENT_LOCATION()) {
    console.log(`commit from ${at.file}:${at.line}`);
  }
}

export const db = new Db();
