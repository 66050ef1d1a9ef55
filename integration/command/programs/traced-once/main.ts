import { TRACE_FUNCTION } from "trace.macro";
const mark = (_: unknown, key: string, index: number) => console.log(key, index);
class A {
  async m(@mark size: number = 20) {
    TRACE_FUNCTION();
    return size;
  }
}
new A().m();
