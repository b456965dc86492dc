import morphdom from "morphdom";
import { enhance } from "./enhance";

/** Scripts rewrite these elements once, when they appear. So an update replaces them instead of patching them. */
const rewritten = "time[data-format], [data-countdown], .math, code[data-language]";
const fields = "input:not([type=hidden]), select, textarea";

/** Changes only what differs, which keeps scroll positions, typed text and what the reader has unfolded. */
function update(fragment: HTMLElement, html: string): void {
  const focused = document.activeElement;
  morphdom(fragment, Object.assign(document.createElement("div"), { innerHTML: html }), {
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

// data-live names the page handler that streams a LiveFragment. The handler is on this page, or on the one in
// data-page.
enhance("[data-live]", (fragment) => {
  const address = new URL(fragment.dataset.page ?? "", location.href);
  address.searchParams.set("handler", fragment.dataset.live ?? "");
  let stream: EventSource | undefined;
  let ended = false;

  // A browser allows only six connections to a host, so a tab closes its stream while it is in the background.
  function connect(): void {
    stream?.close();
    if (ended || document.hidden || !fragment.isConnected) {
      return;
    }

    const opened = (stream = new EventSource(address));
    opened.addEventListener("fragment", (event: MessageEvent<string>) => {
      update(fragment, event.data);
      fragment.dispatchEvent(new Event("updated"));
    });
    opened.addEventListener("end", () => {
      ended = true;
      opened.close();
      fragment.dispatchEvent(new Event("ended"));
    });

    // EventSource retries a broken connection by itself, but not an error status, such as a proxy sends during a
    // restart.
    opened.addEventListener("error", () => {
      if (opened.readyState === EventSource.CLOSED) {
        setTimeout(() => {
          if (stream === opened) {
            connect();
          }
        }, 15_000);
      }
    });
  }

  document.addEventListener("visibilitychange", connect);
  connect();
});
