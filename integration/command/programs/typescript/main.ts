import { TRACE } from "trace.macro";
import { Colour, Point, type Shape } from "./point";
import type { Missing } from "./missing";
import { half } from "./half.js";
import { one } from "./lib";
import data from "./data.json";
namespace Sizes {
  export const big = 8;
}
const point: Shape = await Promise.resolve(new Point(Sizes.big));
console.log(Colour[Colour.Blue], TRACE(half(point.x)), one, data.two);
