import { classHighlighter, highlightCode } from "@lezer/highlight";
import { syntaxOf } from "./syntax";

/**
 * Highlights read-only code. The text stays the same, and each line keeps its element, because a link may point at it.
 * The lines may be spread over several blocks, with comments between them.
 */
export function highlight(code: HTMLElement): void {
  const syntax = syntaxOf(code.dataset.language ?? "");
  if (!syntax) {
    return;
  }

  const lines = [...code.querySelectorAll(".line")];
  const text = lines.map((line) => line.textContent).join("");
  let at = 0;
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
      lines[at++]?.replaceChildren(tokens, "\n");
      tokens = document.createDocumentFragment();
    },
  );
  lines[at]?.replaceChildren(tokens);
}
