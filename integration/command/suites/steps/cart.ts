import { isFree, prices } from "./fees";

export class Cart {
  count = 0;

  async total(items: { price: number }[], user?: { isMember: boolean }): Promise<number> {
    let total: number = 0;
    for (const { price } of items) {
      if (isFree(price as number)) continue;
      total += await price;
      this.count++;
    }
    if (user?.isMember) total *= prices.member;
    return total;
  }
}

export const run = () => new Cart().total([{ price: 0 }, { price: 8 }], { isMember: true });
