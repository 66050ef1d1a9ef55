await null;
export const half = <T>(n: number): number => n / 2;
