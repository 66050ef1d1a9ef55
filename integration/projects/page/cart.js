import { TRACE_FUNCTION } from "trace.macro";
import { reactive, ref, watchSyncEffect } from "vue";

function total(cart) {
  TRACE_FUNCTION();
  return cart.price;
}

export function countRuns() {
  const cart = reactive({ price: 5, rows: [1], count: ref(1), token: "S3CRET" });
  let runs = 0;
  watchSyncEffect(() => (runs += total(cart) / 5));
  cart.unrelated = 1;
  cart.rows.push(2);
  cart.count++;
  return runs;
}
