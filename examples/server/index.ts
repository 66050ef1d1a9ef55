// Starts the shop and the service that it calls, then sends four orders at once. One of them fails.
import { listen } from "./listen";
import { createRates } from "./rates";
import { createShop } from "./shop";

const ORDERS = [
  { item: "tea", count: 2, currency: "EUR" },
  { item: "mug", count: 1, currency: "GBP" },
  { item: "pot", count: 5, currency: "EUR" },
  { item: "tea", count: 1, currency: "GBP" },
];

async function main() {
  const rates = await listen(createRates(40));
  const shop = await listen(await createShop(rates.url));
  const statuses = await Promise.all(
    ORDERS.map(async (order, index) => {
      const response = await fetch(`${shop.url}/orders`, {
        method: "POST",
        headers: { "content-type": "application/json", "x-request-id": `r${index + 1}` },
        body: JSON.stringify({ ...order, cardNumber: "4242424242424242" }),
      });
      return response.status;
    }),
  );
  console.log(statuses.join(" "));
  shop.close();
  rates.close();
}

main();
