"use client";
import { useEffect } from "react";
import { TRACE_ALL_PARAMETERS } from "trace.macro";
import { exercise } from "../../src/app";

export function Client({ id }: { id: number }) {
  TRACE_ALL_PARAMETERS();
  useEffect(() => void exercise().then(console.log), []);
  return <p>{id}</p>;
}
