require("fs").writeSync(1, "preloaded");
