async function rate(currency) {
  await new Promise((resolve) => setTimeout(resolve, 1));
  return lookUp(currency);
}
function lookUp(code) {
  return code === "EUR" ? 2 : 1;
}
module.exports = { rate };
