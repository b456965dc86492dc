import { showBusy } from "./sending";

interface Started {
  id?: number;
  address?: string;
  error?: string;
}

async function start(form: HTMLFormElement, button: HTMLButtonElement): Promise<Started> {
  // Without its key, the same program can be run again. A new run replaces one that still waits.
  const body = new FormData(form, button);
  body.delete("_form");
  try {
    const response = await fetch(button.formAction, {
      method: "POST",
      body,
      headers: { Accept: "application/json" },
    });
    return (await response.json()) as Started;
  } catch {
    return { error: "The run could not be started. Check your connection, and try again." };
  }
}

function refusal(textContent: string): HTMLElement {
  return Object.assign(document.createElement("div"), { className: "notice error", role: "alert", textContent });
}

/** Sends the editor's form as a trial run, and follows the result under it. The page stays as it is. */
export async function run(form: HTMLFormElement, button: HTMLButtonElement): Promise<void> {
  const place = form.querySelector<HTMLElement>("[data-run]");
  if (!place || place.dataset.run === "starting") {
    return;
  }

  place.dataset.run = "starting";
  const done = showBusy(button);
  const { id, address, error } = await start(form, button);
  done();
  place.dataset.run = "";
  place.querySelector(":scope > [role=alert]")?.remove();
  if (address === undefined) {
    // The previous run may still be in progress, so its result is left in place.
    place.prepend(refusal(error ?? ""));
    place.firstElementChild?.scrollIntoView({ block: "nearest" });
    return;
  }

  // A page holds one stream. If it has one already, the run joins it.
  const result = document.createElement("div");
  const { stream } = document.body.dataset;
  Object.assign(
    result.dataset,
    stream ? { live: "Run", stream: `${stream}&run=${id}` } : { live: "Live", stream: address },
  );
  result.addEventListener("updated", () => result.firstElementChild?.scrollIntoView({ block: "nearest" }), {
    once: true,
  });
  result.addEventListener("ended", () => {
    if (result.querySelector(".verdict.pending")) {
      result.replaceChildren(refusal("This run gave way to a later one. Run it again."));
    }
  });

  // The height is held until the result comes. Otherwise the page would shrink and jump.
  place.style.minHeight = `${place.offsetHeight}px`;
  result.addEventListener("ended", () => (place.style.minHeight = ""));
  place.replaceChildren(result);
}
