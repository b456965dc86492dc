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
