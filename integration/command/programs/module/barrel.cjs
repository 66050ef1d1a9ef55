#!/usr/bin/env node
const process = require("process"),
  __exportStar = (from, to) => Object.assign(to, from);
__exportStar(require("./passed.cjs"), exports);
