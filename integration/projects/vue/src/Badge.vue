<template>{{ shout(label) }};</template>

<script>
// The first line is a comment.
import { TRACE_ALL_PARAMETERS } from "trace.macro";

export default {
  props: ["label"],
  methods: {
    shout(text) {
      TRACE_ALL_PARAMETERS();
      return text.toUpperCase();
    },
  },
};
</script>
