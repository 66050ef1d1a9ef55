type A = 1;
export function fail(n: A): never {
  throw new Error();
}
