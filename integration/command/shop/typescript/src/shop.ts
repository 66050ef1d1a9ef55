import { rate } from "./rates.js";
export enum Size {
  Small,
  Large,
}
export class Cart {
  items: number[] = [];
  add(price: number, count = 1) {
    this.items.push(price * count);
    return this;
  }
  async total({ currency, ...rest }: { currency: string }, fee = 2) {
    const factor = await rate(currency);
    return this.items.map((item) => convert(item, factor))[0] + fee;
  }
}
const convert = (amount: number, factor: number) => amount * factor;
export function refuse(reason: string) {
  throw new Error(reason);
}
