import { classHighlighter, highlightCode } from "@lezer/highlight";
import { syntaxOf } from "./syntax";

/**
 * Highlights read-only code. The text stays the same, and each line keeps its element, because a link may point at it.
 */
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
