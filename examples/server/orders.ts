import { Router } from "express";
import { TRACE_ALL_FUNCTIONS, TRACE_CALLS } from "trace.macro";
import type { Stock } from "./stock";

TRACE_ALL_FUNCTIONS({ callbacks: true, await: true });
TRACE_CALLS(fetch, { await: true });

export function orderRoutes(stock: Stock, ratesUrl: string) {
  async function fetchRate(currency: string): Promise<number> {
    const response = await fetch(`${ratesUrl}/${currency}?api_key=k3y`);
    return (await response.json()).rate;
  }

  const router = Router();
  router.post("/orders", async (req, res) => {
    const { item, count, currency } = req.body;
    const rate = await fetchRate(currency);
    res.status(201).json({ total: stock.take(item, count) * rate });
  });
  return router;
}
