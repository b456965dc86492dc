import { enhance } from "./enhance";
import { update } from "./morph";
import { PatchedText } from "./patched-text";

// Each element with data-live is a fragment that the server keeps current. One stream serves all of a page's.
const open = new Set<HTMLElement>();
let stream: EventSource | undefined;

/** Adds what is personal to HTML that many readers share. */
function personalise(content: HTMLElement, overlay: string): void {
  for (const row of content.querySelectorAll(`tr[data-author="${document.body.dataset.user}"]`)) {
    row.classList.add("own");
  }

  // A template can hold a table's row without its table.
  const own = Object.assign(document.createElement("template"), { innerHTML: overlay }).content.firstElementChild;
  const shared = own && content.querySelector(`#${CSS.escape(own.id)}`);
  if (shared) {
    shared.replaceWith(own);
  } else if (own instanceof HTMLTableRowElement) {
    content.querySelector("tbody")?.[own.dataset.place === "last" ? "append" : "prepend"](own);
  }
}

function follow(source: EventSource, fragment: HTMLElement): void {
  const name = fragment.dataset.live ?? "";
  const [main, overlay] = [new PatchedText(), new PatchedText()];
  let timer: number | undefined;

  function show(): void {
    clearTimeout(timer);
    timer = undefined;
    if (main.hasArrived) {
      const content = Object.assign(document.createElement("div"), { innerHTML: main.text });
      personalise(content, overlay.text);
      update(fragment, content);
      fragment.dispatchEvent(new Event("updated"));
    }
  }

  // Patches that arrive together are shown together.
  for (const [type, text] of [
    [name, main],
    [`${name}.overlay`, overlay],
  ] as const) {
    source.addEventListener(type, (event: MessageEvent<string>) => {
      text.apply(event.data);
      timer ??= setTimeout(show);
    });
  }

  source.addEventListener("end", (event: MessageEvent<string>) => {
    if (event.data === name) {
      show();
      open.delete(fragment);
      if (open.size === 0) {
        source.close();
      }
      fragment.dispatchEvent(new Event("ended"));
    }
  });
}

// A browser allows only six connections to a host, so a tab closes its stream while it is in the background.
function connect(): void {
  stream?.close();
  stream = undefined;
  open.forEach((fragment) => fragment.isConnected || open.delete(fragment));
  if (open.size === 0 || document.hidden) {
    return;
  }

  // A fragment that a script adds brings an address that serves it too.
  const fragments = [...open];
  const names = fragments.map((fragment) => fragment.dataset.live ?? "");
  const address = new URL(fragments.at(-1)?.dataset.stream ?? document.body.dataset.stream ?? "", location.href);
  address.searchParams.set("handler", names[0] ?? "");
  address.searchParams.set("parts", names.join());
  const source = (stream = new EventSource(address));
  fragments.forEach((fragment) => follow(source, fragment));

  // A stream's patches build on each other, so after a break a new one begins. The wait is longer after an error
  // status, such as a proxy sends during a restart.
  source.addEventListener("error", () => {
    const wait = source.readyState === EventSource.CLOSED ? 15_000 : 1000 + Math.random() * 2000;
    source.close();
    setTimeout(() => stream === source && connect(), wait);
  });
}

let isDue = false;
enhance("[data-live]", (fragment) => {
  open.add(fragment);
  if (!isDue) {
    isDue = true;
    queueMicrotask(() => {
      isDue = false;
      connect();
    });
  }
});
document.addEventListener("visibilitychange", connect);
