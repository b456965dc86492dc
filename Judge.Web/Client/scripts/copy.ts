import { enhance } from "./enhance";

async function copy(source: HTMLElement): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(source.textContent);
    return true;
  } catch {
    // A classroom server often has no HTTPS, and there only the older way of copying a selection works.
    getSelection()?.selectAllChildren(source);
    return document.execCommand("copy");
  }
}

enhance("button[data-copy]", (button) => {
  const label = button.textContent;
  button.setAttribute("aria-live", "polite");
  button.addEventListener("click", () => {
    const source = document.getElementById(button.dataset.copy ?? "");
    if (source) {
      void copy(source).then((copied) => {
        button.textContent = copied ? "Copied" : "Press Ctrl+C";
        setTimeout(() => (button.textContent = label), 2000);
      });
    }
  });
});
