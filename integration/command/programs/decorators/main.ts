const twice = (method: any, _: unknown) => (n: number) => method(n) * 2;
class A {
  @twice grow(n: number) {
    return n + 1;
  }
  accessor size = 1;
}
{
  using held = {
    [Symbol.dispose]() {
      console.log("freed");
    },
  };
}
console.log(new A().grow(1), new A().size, require.main === module);
