import { renderToString } from "react-dom/server";
import { TRACE_ALL_PARAMETERS } from "trace.macro";

function List({ rows }: { rows: number[] }) {
  TRACE_ALL_PARAMETERS();
  return <p>{rows.map((row) => (TRACE_ALL_PARAMETERS(), row * 2))}</p>;
}

console.log(renderToString(<List rows={[1]} />));
