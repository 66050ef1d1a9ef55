import express from "express";
import { AsyncLocalStorage } from "node:async_hooks";
import { configure } from "trace.macro/runtime";
import { orderRoutes } from "./orders";
import { openStock } from "./stock";

const request = new AsyncLocalStorage<{ requestId?: string }>();
configure({ context: () => request.getStore() });

export async function createShop(ratesUrl: string) {
  return express()
    .use(express.json())
    .use((req, res, next) => request.run({ requestId: req.get("x-request-id") }, next))
    .use(orderRoutes(await openStock(), ratesUrl))
    .use((error, req, res, next) => res.status(500).json({ error: error.message }));
}
