import { startDropZone } from "./drop-zone";
import { enhance } from "./enhance";

enhance("form[data-drop-zone]", (form) => startDropZone(form as HTMLFormElement));

enhance("[data-reload]", () => location.reload());

// Shows a waiting message for a button whose response may take long.
enhance("button[data-shows]", (button) => {
  button.closest("form")!.addEventListener("submit", (event) => {
    document.getElementById(button.dataset.shows!)!.hidden = event.submitter !== button;
  });
});

enhance("input[data-select-all]", (all) => {
  all.addEventListener("change", () => {
    for (const box of all.closest("table")!.querySelectorAll<HTMLInputElement>("tbody input[type=checkbox]")) {
      box.checked = (all as HTMLInputElement).checked;
    }
  });
});

// The server renders the preview, so it is exactly what learners will see.
enhance("textarea[data-preview]", (element) => {
  const source = element as HTMLTextAreaElement;
  const token = source.form!.querySelector<HTMLInputElement>("[name=__RequestVerificationToken]")!;
  let timer: number | undefined;

  async function draw(): Promise<void> {
    const markdown = source.value;
    const reply = await fetch(source.dataset.preview!, {
      method: "POST",
      body: new URLSearchParams({ [token.name]: token.value, markdown }),
      redirect: "error",
    });
    const html = await reply.text();
    if (reply.ok && markdown === source.value) {
      document.getElementById("preview")!.innerHTML = html;
    }
  }

  function drawSoon(): void {
    clearTimeout(timer);

    // A preview that fails stays as it was, and the next keystroke tries again.
    timer = setTimeout(() => void draw().catch(() => undefined), 300);
  }

  source.addEventListener("input", drawSoon);

  // A text that was put back after a refusal is not the one that the page was drawn with.
  if ("unsaved" in source.form!.dataset) {
    drawSoon();
  }
});
