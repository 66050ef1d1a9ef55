import limit from "p-limit";

const double = async (n) => n * 2;
const two = limit(2);
console.log(await Promise.all([1, 2, 3].map((n) => two(double, n))));
