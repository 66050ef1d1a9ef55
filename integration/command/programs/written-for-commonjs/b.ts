export function b(): number {
  return 5;
}
