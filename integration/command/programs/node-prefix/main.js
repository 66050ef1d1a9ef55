function f() {
  console.log(typeof require("node:test").it);
}
f();
