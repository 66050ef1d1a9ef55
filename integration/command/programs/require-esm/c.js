export function c() {
  return 2;
}
