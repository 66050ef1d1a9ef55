export enum Colour {
  Red,
  Blue,
}
export interface Shape {
  x: number;
}
export class Point {
  constructor(readonly x: number) {}
}
