const named = (_: unknown, { kind }: ClassMethodDecoratorContext) => console.log(kind);
class Cart {
  @named total() {}
}
function main() {
  new Cart().total();
}
main();
