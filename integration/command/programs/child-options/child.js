function child() {
  console.log(Error.stackTraceLimit, process.env.NODE_OPTIONS);
}
child();
