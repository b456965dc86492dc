import { copy } from "./sent-form";
import { leaveWith } from "./unsaved";

/** A second click this soon is part of a double click. A later one sends the form again, which is safe. */
const doubleClickMs = 1000;

const sentAt = new WeakMap<HTMLFormElement, number>();
let copied: HTMLFormElement | undefined;

function showIdle(): void {
  document.querySelectorAll("button[aria-busy]").forEach((button) => button.removeAttribute("aria-busy"));
}

/** Shows on a button that its form is on its way. The function that is returned ends that. */
export function showBusy(button: Element | null): () => void {
  showIdle();
  button?.setAttribute("aria-busy", "true");
  return () => button?.removeAttribute("aria-busy");
}

/** A form that is sent again from the same page on purpose needs a new key, or it would get its last answer. */
function renewKey(form: HTMLFormElement): void {
  const key = form.querySelector<HTMLInputElement>("[name=_form]");
  if (key) {
    key.value = key.value.replace(/^\S*/, `${Math.random()}`);
  }
}

/** Posts without leaving the page, so that the button keeps the focus. A live part of the page shows the result. */
async function sendInPlace(form: HTMLFormElement, button: HTMLElement | null): Promise<void> {
  const done = showBusy(button);
  const response = await fetch(form.action, { method: "POST", body: new FormData(form) }).catch(() => undefined);
  renewKey(form);
  done();
  if (!response?.ok || new URL(response.url).pathname !== location.pathname) {
    location.reload();
  }
}

function send(event: SubmitEvent, form: HTMLFormElement): void {
  const storing = form === copied ? undefined : copy(form);
  copied = undefined;
  if (storing) {
    event.preventDefault();
    showBusy(event.submitter);
    void storing.then(() => (copied = form).requestSubmit(event.submitter));
    return;
  }

  // If the browser asks first, the answer may be to stay, and no event tells of that. A download leaves the page as
  // it is, too.
  const done = showBusy(event.submitter);
  if (leaveWith(form) || "download" in form.dataset) {
    setTimeout(done, doubleClickMs);
  }
}

// On the document, so that a form's own script has had its turn.
document.addEventListener("submit", (event) => {
  const form = event.target as HTMLFormElement;
  if (event.defaultPrevented || form.getAttribute("method") !== "post") {
    return;
  }

  const isRepeat = event.submitter?.ariaBusy && event.timeStamp - (sentAt.get(form) ?? -Infinity) < doubleClickMs;
  if (isRepeat && form !== copied) {
    event.preventDefault();
    return;
  }

  sentAt.set(form, event.timeStamp);
  if ("inPlace" in form.dataset) {
    event.preventDefault();
    void sendInPlace(form, event.submitter);
  } else {
    send(event, form);
  }
});

// No event says that a request was stopped either, but these show that the user has moved on.
document.addEventListener("input", showIdle);
document.addEventListener("keydown", (event) => event.key === "Escape" && showIdle());
