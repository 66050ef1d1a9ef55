import { fail } from "./fail.cjs";
enum Padding {
  A,
  B,
}
const outer = (n: number): void => {
  fail(n);
};
try {
  outer(1);
} catch (error) {
  console.log(
    error.stack
      .match(/\w+ \(.*\.c?ts:.*/g)
      .slice(0, 2)
      .join()
      .replaceAll(process.cwd(), ""),
  );
}
