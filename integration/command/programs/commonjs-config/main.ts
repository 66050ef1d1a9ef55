import make, { Shape } from "./barrel";
console.log(await make<Shape>());
