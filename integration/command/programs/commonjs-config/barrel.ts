export { Shape, make as default } from "./shape";
