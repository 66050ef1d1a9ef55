export interface Shape {}
class Base {
  base = 1;
}
class Box extends Base {
  twice = this.size * 2;
  constructor(public size: number) {
    super();
  }
}
export const make = () => JSON.stringify(new Box(2));
