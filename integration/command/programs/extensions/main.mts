import { named } from "./named.cjs";
import assigned from "./assigned.cts";
import { plain } from "./plain";
import { View } from "./view.js";
console.log(named(), assigned(), plain, View({ id: 1 }));
