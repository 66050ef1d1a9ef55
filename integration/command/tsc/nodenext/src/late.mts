export const n = await 5;
