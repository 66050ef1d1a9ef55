<template>
  <Price :cents="total(2)" />
  <Badge label="new" />
  <Stock :count="3" />
  <Both />
</template>

<script setup lang="ts">
import { TRACE, TRACE_FUNCTION } from "trace.macro";
import Badge from "./Badge.vue";
import Both from "./Both.vue";
import Price from "./Price.vue";
import Stock from "./Stock.vue";

interface Item {
  cents: number;
}
const item: Item = { cents: TRACE((6 as number) * 7) };

function total(count: number): number {
  TRACE_FUNCTION();
  return count * item.cents;
}
</script>
