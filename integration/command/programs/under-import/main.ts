function f(n: number) {
  console.log(n);
}
f(1);
