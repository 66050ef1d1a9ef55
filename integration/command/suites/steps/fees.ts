export const prices: { member: number } = { member: 0.5 };
export const isFree = (price: number): boolean => !price;
