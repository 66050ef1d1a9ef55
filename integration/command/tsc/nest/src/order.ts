import { Column, Entity, PrimaryGeneratedColumn } from "typeorm";
export enum State {
  Open = "open",
}
@Entity()
export class Order {
  @PrimaryGeneratedColumn() id!: number;
  @Column() state!: State;
}
