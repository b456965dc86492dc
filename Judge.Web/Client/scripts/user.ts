import { forgetAllBut } from "./storage";
import { leaveWithoutAsking } from "./unsaved";

// What a user stored survives an expired sign-in. It is deleted when they sign out, and when another user signs in.
const { user, outcome } = document.body.dataset;
const tabs = new BroadcastChannel("judge:user");
if (user || outcome === "signed-out") {
  forgetAllBut(user);
  tabs.postMessage(user);
}

// The user may close the tab before the next page arrives.
for (const form of document.querySelectorAll("form[data-sign-out]")) {
  form.addEventListener("submit", () => forgetAllBut(undefined));
}

/** Empties the page at once, and asks the server what its present reader may see. It sends no form again. */
function startAfresh(): void {
  leaveWithoutAsking();
  document.body.replaceChildren();
  history.replaceState(null, "", location.href);
  location.reload();
}

// The user's other tabs must not go on showing their work.
tabs.addEventListener("message", (event: MessageEvent<string>) => {
  if (user && event.data !== user) {
    forgetAllBut(event.data);
    startAfresh();
  }
});

// Back can bring a page out of the browser's memory, as it was for whoever was signed in then.
addEventListener("pageshow", (event) => event.persisted && startAfresh());
