import { enhance } from "./enhance";

async function copy(source: HTMLElement): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(source.textContent);
    return true;
  } catch {
    // The Clipboard API needs HTTPS, which a classroom server often lacks. Copying a selection works without it.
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
