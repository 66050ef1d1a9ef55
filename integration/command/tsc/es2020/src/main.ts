class A {
  n = 1;
  bare?: string;
  #m() {
    return 2;
  }
  m() {
    return this.#m();
  }
}
function main() {
  console.log(Object.keys(new A()), new A().m());
}
main();
