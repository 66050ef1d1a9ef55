export { Shape, area } from "./shape";
