// What leads a file still leads it after an expansion.
import fc from "fast-check";
import { compile } from "../../support/build.js";
import { native } from "../../support/native.js";

const { parse } = native("@babel/parser");

const COMMENTS = [
  "/** @jsxImportSource @emotion/react */",
  "// @ts-nocheck",
  "// @flow",
  "/*! Licensed under MIT */",
  "/**\n * @jest-environment jsdom\n */",
  "/* eslint-disable */",
  "// biome-ignore-all lint: generated",
  '/// <reference types="node" />',
];
const STATEMENTS = [
  'import a from "a";',
  'import "b";',
  'import { TRACE, TRACE_FUNCTION, TRACE_ALL_FUNCTIONS, CURRENT_LOCATION } from "trace.macro";',
  "TRACE_ALL_FUNCTIONS();",
  "TRACE(1);",
  "export function f() { TRACE_FUNCTION(); }",
  "const at = CURRENT_LOCATION();",
];

/** The comments and directives before the first statement, in order. */
function leadOf(code) {
  const { program, comments } = parse(code, { sourceType: "module" });
  return [...comments, ...program.directives]
    .filter(({ start }) => start < program.body[0].start)
    .sort((a, b) => a.start - b.start)
    .map(({ start, end }) => code.slice(start, end));
}

test("any comments and directives, before any statements", () => {
  const lead = fc.shuffledSubarray([...COMMENTS, '"use client";', '"use strict";']);
  const body = fc.shuffledSubarray(STATEMENTS, { minLength: STATEMENTS.length });
  const options = fc.record({
    retainLines: fc.boolean(),
    strip: fc.constantFrom("", "traces", "all"),
  });
  const keepsLead = (lead, body, options) => {
    const source = [...lead, ...body].join("\n");
    const code = compile(source, { ...options, presets: [] });
    expect(code).not.toContain("TRACE_FUNCTION()");
    expect(leadOf(code)).toEqual(lead);
    for (const comment of lead) expect(code.split(comment)).toHaveLength(2);
  };
  fc.assert(fc.property(lead, body, options, keepsLead), { seed: 1, numRuns: 150 });
});

test("a comment about the next line stays with that line", () => {
  const code = compile('// Licence\n// @ts-ignore\nimport a from "a";\nTRACE(a);', { presets: [] });
  expect(code).toMatch(
    /^\/\/ Licence\nimport .*trace\.macro\/runtime";\n\/\/ @ts-ignore\nimport a from "a";/,
  );
});
