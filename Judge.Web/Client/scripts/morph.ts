import morphdom from "morphdom";

/** Scripts rewrite these elements once, when they appear. So an update replaces them instead of patching them. */
const rewritten = "time[data-format], [data-countdown], .math, code[data-language]";
const fields = "input:not([type=hidden]), select, textarea";

/** Changes only what differs, which keeps scroll positions, typed text and what the reader has unfolded. */
export function update(fragment: HTMLElement, content: HTMLElement): void {
  const focused = document.activeElement;
  morphdom(fragment, content, {
    childrenOnly: true,
    onBeforeElUpdated(shown, sent) {
      if (shown.matches(rewritten) || sent.matches(rewritten)) {
        shown.replaceWith(sent.cloneNode(true));
        return false;
      }

      if (shown instanceof HTMLDetailsElement) {
        sent.toggleAttribute("open", shown.open);
      }

      const isSameField = shown.matches(fields) && shown.getAttribute("name") === sent.getAttribute("name");
      return !isSameField && !shown.isEqualNode(sent);
    },
  });

  // Moving a row in the DOM drops the focus, so it is restored.
  if (focused instanceof HTMLElement && focused !== document.activeElement) {
    focused.focus({ preventScroll: true });
  }
}
