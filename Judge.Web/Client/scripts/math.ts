import katex from "katex";

/** Replaces the TeX in an element by its typeset form. A mistake stays visible as TeX. */
export function typeset(element: HTMLElement): void {
  katex.render(element.textContent, element, {
    displayMode: element.classList.contains("display"),
    throwOnError: false,
    errorColor: "inherit",
    strict: "ignore",
    maxSize: 20,
  });
  if (element.classList.contains("display")) {
    // A wide formula scrolls, and the keyboard must be able to scroll it.
    element.tabIndex = 0;
  }
}
