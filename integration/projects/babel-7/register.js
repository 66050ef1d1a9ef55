require("@babel/register")({ extensions: [".ts"] });
require("./src/main.ts");
