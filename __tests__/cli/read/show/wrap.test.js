// Breaking a row that is wider than the terminal.
import { readerModule } from "../../../support/logs.js";

const { wrap, unbreakable } = readerModule("show/rows/wrap");
const x = (count) => "x".repeat(count);

test.each([
  ["breaks between words", `${x(20)} ${x(20)}`, [`${x(20)}`, x(20)]],
  ["drops a space that does not fit", `${x(30)} ${x(26)}`, [x(30), x(26)]],
  ["fills each row with a word that fits none", `a ${x(60)}`, [`a ${x(28)}`, x(26), x(6)]],
  ["gives a colour no width", `\x1b[31m${x(30)}\x1b[0m`, [`\x1b[31m${x(30)}\x1b[0m`]],
  ["keeps a place together", `${x(25)} ${unbreakable("at :2:3")}`, [`${x(25)}`, "at :2:3"]],
])("%s", (_, text, rows) => {
  expect(wrap(text, 30, 4)).toEqual(rows);
});

test("leaves a very narrow row to the terminal", () => {
  expect(wrap(x(60), 27, 4)).toEqual([x(60)]);
});
