/* global document */
import { mount } from "svelte";
import App from "./App.svelte";

mount(App, { target: document.querySelector("#app") });
console.log(`RESULT ${document.body.textContent.trim()}`);
