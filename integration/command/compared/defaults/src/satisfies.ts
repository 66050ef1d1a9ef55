function main() {
  console.log({ port: 80 } satisfies { port: number });
}
main();
