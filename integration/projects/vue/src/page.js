/* global document */
import { createApp } from "vue";
import App from "./App.vue";

createApp(App).mount("#app");
console.log(`RESULT ${document.body.textContent}`);
