const { execSync, fork } = require("node:child_process");

const [, , line] = process.argv;
if (!line) fork("src/fail.js", ["--permission", "admin"]);
try {
  if (line) execSync(line, { stdio: "inherit" });
} catch ({ status, message }) {
  console.log(status, message);
}
