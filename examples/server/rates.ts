// Someone else's service, which takes its time to give an exchange rate.
import type { RequestListener } from "node:http";

const RATES: Record<string, number> = { EUR: 0.9, GBP: 0.8 };

export const createRates =
  (delay: number): RequestListener =>
  (request, response) => {
    const currency = new URL(request.url ?? "", "http://rates").pathname.slice(1);
    const answer = () => response.end(JSON.stringify({ rate: RATES[currency] }));
    if (delay) setTimeout(answer, delay);
    else answer();
  };
