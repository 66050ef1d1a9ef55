// The tests set these themselves.
for (const name of [
  "TRACE_MACRO",
  "TRACE_MACRO_FORMAT",
  "TRACE_MACRO_STRIP",
  "FORCE_COLOR",
  "NO_COLOR",
]) {
  delete process.env[name];
}
