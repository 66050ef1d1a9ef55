<script module lang="ts">
  import { CURRENT_LOCATION, TRACE_ALL_PARAMETERS } from "trace.macro";

  function label(text: string): string {
    TRACE_ALL_PARAMETERS();
    return `${text} ${CURRENT_LOCATION().line}`;
  }
</script>

<p>{label("total")} {total(count)}</p>

<script lang="ts">
  import { TRACE, TRACE_FUNCTION } from "trace.macro";

  let count: number = $state(2);
  const cents = TRACE((6 as number) * 7);

  function total(items: number): number {
    TRACE_FUNCTION();
    return items * cents;
  }
</script>
