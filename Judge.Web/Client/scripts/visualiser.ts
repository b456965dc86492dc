import { enhance } from "./enhance";

/** The fields of the editor's form that may be large, by the buttons that need them. */
const neededBy: Record<string, string[]> = {
  "drawn-input": ["draw-program", "draw-output"],
  "drawn-output": ["draw-output"],
};

/** The visualiser's part of the editor's form. */
export function startVisualiser(part: HTMLElement): void {
  const form = part.closest("form");
  if (!form) {
    return;
  }

  // A submission must not wait for the upload of a file that it does not use.
  let pressed = "";
  let focused = "";
  form.addEventListener(
    "submit",
    (event) => {
      pressed = event.submitter instanceof HTMLButtonElement ? event.submitter.value : "";
      focused = pressed.startsWith("draw-case") ? (document.activeElement?.getAttribute("data-step") ?? "") : "";
    },
    { capture: true },
  );
  form.addEventListener("formdata", ({ formData }) => {
    for (const [name, buttons] of Object.entries(neededBy)) {
      if (!buttons.includes(pressed)) {
        formData.delete(name);
        formData.delete(`${name}-file`);
      }
    }
  });

  part.querySelector<HTMLElement>("[name=seed]")?.addEventListener("keydown", (event) => {
    if (event.key === "Enter") {
      event.preventDefault();
      event.stopPropagation();
      form.requestSubmit(part.querySelector<HTMLElement>("[value=draw-program]"));
    }
  });
  for (const button of part.querySelectorAll<HTMLElement>("[data-clear]")) {
    button.addEventListener("click", () => {
      for (const field of part.querySelectorAll<HTMLInputElement>(`[name^=${button.dataset.clear}]`)) {
        field.value = "";
      }
    });
  }

  // The last drawing's height is held while the next one loads. Otherwise the page would shrink and jump.
  let height = 0;
  enhance("[data-drawing]", async (place) => {
    place.style.minHeight = `${height}px`;
    const response = await fetch(place.dataset.drawing ?? "", { redirect: "manual" }).catch(() => undefined);
    if (response?.ok) {
      place.innerHTML = await response.text();
    }

    place.style.minHeight = "";
    height = place.offsetHeight;
  });

  // Each case replaces the result, so the control that asked for it gets the focus back.
  enhance("[data-show-case]", (button) => {
    // A run's own page has an earlier result above the editor, whose controls belong to this form too.
    if (form.contains(button)) {
      document.querySelector("section.tryout")?.remove();
    }

    button.hidden = true;
    button.previousElementSibling?.addEventListener("change", () => form.requestSubmit(button));
    document.querySelector<HTMLElement>(`[data-step="${focused}"]`)?.focus({ preventScroll: true });
  });
}
