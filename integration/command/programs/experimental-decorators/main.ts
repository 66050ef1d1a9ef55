import { Db, Options } from "./db";
(Reflect as any).metadata = (key: string, types: any) => () => {
  if (key === "design:paramtypes" && types.length) console.log(types[0].name);
};
const inject = (_: unknown, __: unknown, index: number) => console.log(index);
const mark = (_: unknown, key: string) => console.log(key);
class Service {
  @mark label = "a";
  bare: string;
  size = this.db.size;
  constructor(
    private db: Db,
    @inject options?: Options,
  ) {}
}
console.log(JSON.stringify(new Service(new Db())), "bare" in new Service(new Db()));
