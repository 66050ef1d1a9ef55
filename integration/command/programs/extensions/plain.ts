import type { A } from "a";
import "os";
exports.plain = 7 as A;
