import { transformSync } from "@babel/core";

function expand(source) {
  return transformSync(source, {
    filename: "src/example.js",
    configFile: false,
    plugins: ["macros"],
  }).code;
}

test("transfer lists its parameters", () => {
  const code = expand(`
    import { ALL_PARAMETERS } from "trace.macro";
    const transfer = (from, pin) => log(ALL_PARAMETERS({ redact: [pin] }));
  `);
  expect(code).toMatchInlineSnapshot(`
    "const transfer = (from, pin) => log({
      from,
      pin: "[redacted]"
    });"
  `);
});
