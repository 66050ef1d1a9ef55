import os = require("os");
export = () => typeof os.EOL;
