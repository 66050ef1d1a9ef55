function child() {
  return [process.execArgv, process.env, require.main === module];
}
const facts = child();
if (process.send) process.send(facts[2]);
else console.log(facts);
