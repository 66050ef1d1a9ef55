export function named(): boolean {
  return __filename in require.cache;
}
