import { classHighlighter, highlightCode } from "@lezer/highlight";
import { syntaxOf } from "./syntax";

/** Colours read-only code. Its text stays the same, and so does the element of each line, which a link may point at. */
export function highlight(code: HTMLElement): void {
  const syntax = syntaxOf(code.dataset.language ?? "");
  if (!syntax) {
    return;
  }

  const text = code.textContent;
  let line = code.firstElementChild;
  let tokens = document.createDocumentFragment();
  highlightCode(
    text,
    syntax.parser.parse(text),
    classHighlighter,
    (textContent, className) =>
      tokens.append(
        className ? Object.assign(document.createElement("span"), { className, textContent }) : textContent,
      ),
    () => {
      line?.replaceChildren(tokens, "\n");
      line = line?.nextElementSibling ?? null;
      tokens = document.createDocumentFragment();
    },
  );
  line?.replaceChildren(tokens);
}
