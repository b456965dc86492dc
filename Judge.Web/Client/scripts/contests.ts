import { enhance } from "./enhance";

// Countdowns use the server's time, because the reader's clock may be wrong.
const served = document.querySelector<HTMLElement>("[data-now]")?.dataset.now;
const skew = served ? Number(served) - Date.now() : 0;

/**
 * The contest's phase when the page was rendered. It is set only on pages that can safely reload when the phase
 * changes.
 */
const drawnPhase = document.querySelector<HTMLElement>("[data-reload-after]")?.dataset.reloadAfter;

const twoDigits = (value: number) => String(value).padStart(2, "0");

function inWords(seconds: number): string {
  const days = Math.floor(seconds / 86400);
  const clock = `${Math.floor(seconds / 3600) % 24}:${twoDigits(Math.floor(seconds / 60) % 60)}:${twoDigits(seconds % 60)}`;
  return days > 0 ? `${days} d ${clock}` : clock;
}

enhance("[data-countdown]", (timer) => {
  const deadline = Number(timer.dataset.countdown);
  const tick = () => {
    const left = deadline - Date.now() - skew;
    timer.textContent = `in ${inWords(Math.max(0, Math.ceil(left / 1000)))}`;
    if (left > 0 && timer.isConnected) {
      setTimeout(tick, left % 1000 || 1000);
    } else if (left <= 0 && drawnPhase) {
      location.reload();
    }
  };
  tick();
});

enhance("[data-phase]", (banner) => {
  if (drawnPhase && banner.dataset.phase !== drawnPhase) {
    location.reload();
  }
});

// Rows slide from their old places to their new ones, so that the eye can follow an overtaking.
enhance(".contest-board tbody", (body) => {
  let places = new Map<string, number>();
  const follow = () => {
    const rows = [...body.querySelectorAll<HTMLElement>("tr")];
    const before = places;
    places = new Map(rows.map((row, index) => [row.id, index]));
    for (const [index, row] of rows.entries()) {
      const shift = ((before.get(row.id) ?? index) - index) * row.offsetHeight;
      if (shift !== 0 && !matchMedia("(prefers-reduced-motion: reduce)").matches) {
        row.animate({ translate: [`0 ${shift}px`, "0 0"] }, { duration: 700, easing: "ease-in-out" });
      }
    }
    body.querySelector(".projector .revealed")?.scrollIntoView({ block: "nearest" });
  };
  follow();
  new MutationObserver(follow).observe(body, { childList: true, subtree: true, attributeFilter: ["class"] });
});

// The server proposes a start time in UTC. If the reader's time zone is among the choices, select it and convert the
// time.
enhance("form[data-local-start=yes]", (form) => {
  const start = form.querySelector<HTMLInputElement>("[type=datetime-local]");
  const zones = form.querySelector<HTMLSelectElement>("[name='Form.Zone']");
  const zone = Intl.DateTimeFormat().resolvedOptions().timeZone;
  if (start && zones?.value === "UTC" && [...zones.options].some((option) => option.value === zone)) {
    const moment = new Date(`${start.value}Z`);
    start.value = new Date(moment.getTime() - moment.getTimezoneOffset() * 60_000)
      .toISOString()
      .slice(0, start.value.length);
    zones.value = zone;

    // A start that was left alone goes back as it came. Otherwise it would clash with another editor's new start.
    const converted = start.value;
    form.addEventListener("formdata", ({ formData }) => {
      if (start.value === converted && zones.value === zone) {
        formData.set(start.name, start.defaultValue);
        formData.set(zones.name, "UTC");
        formData.set("Form.IsStartProposed", "true");
      }
    });
  }
});
