<script setup>
import { TRACE } from "trace.macro";

const { cents } = defineProps({ cents: Number });
TRACE(cents);
</script>

<template>{{ cents }};</template>
