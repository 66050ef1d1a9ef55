async function rate(currency: string) {
  await new Promise((resolve) => setTimeout(resolve, 1));
  return lookUp(currency);
}
function lookUp(code: string) {
  return code === "EUR" ? 2 : 1;
}
module.exports = { rate };
