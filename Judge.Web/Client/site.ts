import "./scripts/user";
import "./scripts/theme";
import "./scripts/time";
import "./scripts/forms";
import "./scripts/copy";
import "./scripts/live";
import "./scripts/contests";
import "./scripts/exam";
import "./scripts/problem-editor";
import "./scripts/sending";
import { enhance } from "./scripts/enhance";

// The large libraries load only on pages that need them.
enhance("form[data-editor]", async (element) => (await import("./scripts/editor")).startEditor(element));
enhance("#visualiser", async (element) => (await import("./scripts/visualiser")).startVisualiser(element));
enhance(".zoomable", async (element) => (await import("./scripts/zoom")).makeZoomable(element));
enhance(".math", async (element) => (await import("./scripts/math")).typeset(element));
enhance("code[data-language], .annotated, .matched-source", async (element) =>
  (await import("./scripts/highlight")).highlight(element),
);
enhance(".annotated", async (element) => (await import("./scripts/line-comments")).startLineComments(element));
enhance("a[data-pdf-picture]", async (link) =>
  (await import("./scripts/pdf-picture")).showPicture(link as HTMLAnchorElement),
);
