import "reflect-metadata";
import { Controller, Get, Inject, Injectable, Module, Query } from "@nestjs/common";
import { NestFactory } from "@nestjs/core";
import { InjectRepository, TypeOrmModule } from "@nestjs/typeorm";
import { Repository } from "typeorm";
import { Order, State } from "./order";
@Injectable()
class Clock {
  now() {
    return "noon";
  }
}
@Controller()
class Orders {
  @Inject(Clock) clock!: Clock;
  constructor(@InjectRepository(Order) private orders: Repository<Order>) {}
  @Get() async list(@Query("page") page: number = 1) {
    await this.orders.save({ state: State.Open });
    return { page, at: this.clock.now(), rows: await this.orders.find() };
  }
}
const database = TypeOrmModule.forRoot({ type: "sqljs", entities: [Order], synchronize: true });
@Module({
  imports: [database, TypeOrmModule.forFeature([Order])],
  controllers: [Orders],
  providers: [Clock],
})
class Shop {}
async function main() {
  const app = await NestFactory.create(Shop, { logger: false });
  await app.listen(0, "127.0.0.1");
  console.log(await (await fetch(`${await app.getUrl()}/?page=7`)).text());
  await app.close();
}
main();
