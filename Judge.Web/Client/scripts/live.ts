import morphdom from "morphdom";
import { enhance } from "./enhance";

/** Scripts rewrite these once, when they appear. So an update puts in new ones, and does not patch the old. */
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

  // A row that moved took the focus with it.
  if (focused instanceof HTMLElement && focused !== document.activeElement) {
    focused.focus({ preventScroll: true });
  }
}

// The attribute names the handler that answers with a LiveFragment: of this page, or of the one in data-page.
enhance("[data-live]", (fragment) => {
  const address = new URL(fragment.dataset.page ?? "", location.href);
  address.searchParams.set("handler", fragment.dataset.live ?? "");
  let stream: EventSource | undefined;
  let ended = false;

  // A browser allows six connections to a host, so a tab in the background gives its own back.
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

    // By itself it retries a broken connection, but not an error status, such as a proxy's during a restart.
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
