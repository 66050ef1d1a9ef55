<template>{{ inner }}; {{ outer }}</template>

<script setup lang="ts">
import { CURRENT_LOCATION } from "trace.macro";

const inner = `${CURRENT_LOCATION()}`;
</script>

<script lang="ts">
import { CURRENT_LOCATION as HERE } from "trace.macro";

const outer = `${HERE()}`;
</script>
