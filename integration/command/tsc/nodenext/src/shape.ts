export interface Shape {}
export const area = (n: number) => [...new Set([n * n])][0];
