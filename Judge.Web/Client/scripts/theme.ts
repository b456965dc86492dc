import { enhance } from "./enhance";

const year = 365 * 24 * 60 * 60;

// The choice is a cookie so that the server can send the next page in the right colours, with no flash.
enhance("[data-theme-toggle]", (button) => {
  button.addEventListener("click", () => {
    const page = document.documentElement.dataset;
    const system = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
    page.theme = (page.theme ?? system) === "dark" ? "light" : "dark";
    document.cookie = `theme=${page.theme}; path=/; samesite=lax; max-age=${year}`;
    if (page.theme === system) {
      delete page.theme;
      document.cookie = "theme=; path=/; max-age=0";
    }
  });
});
