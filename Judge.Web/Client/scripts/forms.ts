import { enhance } from "./enhance";
import { hasChanges } from "./unsaved";

enhance("[data-confirm]", (button) => {
  button.addEventListener("click", (event) => {
    if (button.dataset.confirm && !confirm(button.dataset.confirm)) {
      event.preventDefault();
    }
  });
});

// An open menu closes as menus do: on Escape, and on a click elsewhere.
enhance("details.menu", (menu) => {
  document.addEventListener("click", (event) => {
    if (!event.composedPath().includes(menu)) {
      menu.removeAttribute("open");
    }
  });
  menu.addEventListener("keydown", (event) => {
    if (event.key === "Escape") {
      menu.removeAttribute("open");
      menu.querySelector("summary")?.focus();
    }
  });
});

enhance("[data-print]", (button) => {
  button.addEventListener("click", () => {
    print();
  });
});

// A form that another one is drawn from. Once it is changed, the other is out of date until this one is sent.
enhance("form[data-precedes]", (form) => {
  form.addEventListener("input", () => {
    for (const button of document.querySelectorAll<HTMLButtonElement>(`#${form.dataset.precedes} button`)) {
      button.disabled = hasChanges(form as HTMLFormElement);
    }
  });
});
