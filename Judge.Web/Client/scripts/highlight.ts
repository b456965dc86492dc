import { classHighlighter, highlightCode } from "@lezer/highlight";
import { syntaxOf } from "./syntax";

/** Colours read-only code. Its text stays the same, with one element a line for the stylesheet to number. */
export function highlight(code: HTMLElement): void {
  const syntax = syntaxOf(code.dataset.language ?? "");
  if (!syntax) {
    return;
  }

  const text = code.textContent;
  const lines = document.createDocumentFragment();
  const newLine = () => lines.appendChild(Object.assign(document.createElement("span"), { className: "line" }));
  let line = newLine();
  highlightCode(
    text,
    syntax.parser.parse(text),
    classHighlighter,
    (textContent, className) => line.append(className ? Object.assign(document.createElement("span"), { className, textContent }) : textContent),
    () => {
      line.append("\n");
      line = newLine();
    },
  );
  code.replaceChildren(lines);
}
