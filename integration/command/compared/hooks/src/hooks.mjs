export function resolve(specifier, context, next) {
  return next(specifier === "answer" ? "data:text/javascript,export default 42" : specifier);
}
