import { Column, Model, Sequelize, Table } from "sequelize-typescript";
@Table
class Dog extends Model {
  @Column name!: string;
}
new Sequelize({ dialect: "postgres", models: [Dog] });
function main() {
  console.log(Dog.build({ name: "Rex" }).name);
}
main();
