import { IsOptional } from "class-validator";
class Patch {
  @IsOptional() body?: string;
}
function main() {
  console.log({ body: "kept", ...new Patch() }.body);
}
main();
