const order: string[] = [];
const note = (name: string) => (_: unknown, context: any) => {
  context.addInitializer(() => order.push(name));
};
@note("class")
class A {
  @note("field") accessor n = 1;
  @note("method") m() {}
}
function main() {
  {
    using _ = {
      [Symbol.dispose]() {
        order.push("freed");
      },
    };
    new A();
  }
  console.log(order.join());
}
main();
