<template>{{ left }};</template>

<script lang="ts">
import { TRACE_ALL_FUNCTIONS } from "trace.macro";
import { defineComponent } from "vue";

TRACE_ALL_FUNCTIONS({ skip: ["props"], result: false });

function describe(count: number): string {
  return `${count} left`;
}

export default defineComponent({
  props: { count: { type: Number, required: true } },
  setup: (props) => ({ left: describe(props.count) }),
});
</script>
