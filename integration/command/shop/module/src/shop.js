import { rate } from "./rates.js";

export class Cart {
  items = [];
  add(price, count = 1) {
    this.items.push(price * count);
    return this;
  }
  async total({ currency, ...rest }, fee = 2) {
    const factor = await rate(currency);
    return this.items.map((item) => convert(item, factor))[0] + fee;
  }
}
const convert = (amount, factor) => amount * factor;
export function refuse(reason) {
  throw new Error(reason);
}
