/// <reference types="vitepress/client" />
import type { Theme } from "vitepress";
import DefaultTheme from "vitepress/theme";
import { Playground } from "../../playground/playground.js";
import "./playground.css";

export default {
  extends: DefaultTheme,
  enhanceApp({ app }) {
    app.component("Playground", Playground);
  },
} satisfies Theme;
