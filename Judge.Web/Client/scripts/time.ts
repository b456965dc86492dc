import { enhance } from "./enhance";

const clock = { hour: "2-digit", minute: "2-digit" } as const;
const date = { year: "numeric", month: "short", day: "numeric" } as const;
const full = new Intl.DateTimeFormat(undefined, { dateStyle: "full", timeStyle: "long" });
const formats: Record<string, Intl.DateTimeFormatOptions> = {
  date,
  clock,
  minute: { ...date, ...clock },
  zoned: { ...date, ...clock, timeZoneName: "short" },
};

enhance("time[data-format]", (element) => {
  const moment = new Date(element.getAttribute("datetime") ?? "");
  element.textContent = moment.toLocaleString(undefined, formats[element.dataset.format ?? ""]);
  element.title = full.format(moment);
});

// The labels of a chart's axis of time. SVG has no time element.
enhance("text[data-moment]", (label) => {
  const moment = new Date(label.dataset.moment ?? "");
  label.textContent = moment.toLocaleString(undefined, formats[label.dataset.format ?? ""]);
});

// The server proposes the times of new homework in UTC. If the reader's zone is among the choices, select it. An
// opening stays the same moment, and a deadline the same time of day. Only defaults change, so nothing counts as typed.
enhance("form[data-propose-zone=yes]:not([data-unsaved])", (form) => {
  const zones = form.querySelector<HTMLSelectElement>("[name='Form.Zone']");
  const zone = Intl.DateTimeFormat().resolvedOptions().timeZone;
  if (zones?.value !== "UTC" || ![...zones.options].some((option) => option.value === zone)) {
    return;
  }

  for (const option of zones.options) {
    option.defaultSelected = option.value === zone;
  }
  for (const opening of form.querySelectorAll<HTMLInputElement>("[name$='.Opens']")) {
    const moment = new Date(`${opening.defaultValue}Z`);
    opening.defaultValue = new Date(moment.getTime() - moment.getTimezoneOffset() * 60_000).toISOString().slice(0, 16);
  }
});
