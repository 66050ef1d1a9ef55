export class Db {
  size = 3;
}
export interface Options {}
