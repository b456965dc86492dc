import { leaveWithoutAsking } from "./unsaved";

export interface ExamAnswer {
  isIn: boolean;
  error?: string;
}

/** The exam's address, on a page that the exam has admitted. */
const { exam, user } = document.body.dataset;
const beatMs = 30_000;

function goTo(address: string): void {
  leaveWithoutAsking();
  document.body.hidden = true;
  location.replace(address);
}

/** Calls the exam's server. It gives nothing if the server cannot be reached. */
export async function askExam(handler: string, init?: RequestInit): Promise<ExamAnswer | undefined> {
  try {
    const response = await fetch(`/exam?handler=${handler}`, { ...init, headers: { Accept: "application/json" } });
    return response.redirected ? { isIn: false } : ((await response.json()) as ExamAnswer);
  } catch {
    return undefined;
  }
}

// Tabs that were opened before the exam may show earlier solutions, so the exam's first page sends them to it.
const tabs = new BroadcastChannel(`judge:exam:${user}`);
tabs.addEventListener("message", (event: MessageEvent<string>) => {
  if (event.data !== exam) {
    goTo(event.data);
  }
});

/** Asking for a page would put a refusal in the log, for something that the pupil did not do. */
function showRefusal(textContent: string): void {
  leaveWithoutAsking();
  const notice = Object.assign(document.createElement("div"), {
    className: "notice error",
    role: "alert",
    textContent,
  });
  const link = Object.assign(document.createElement("a"), { href: exam, textContent: "Try again" });
  document.querySelector("main")?.replaceChildren(notice, link);
}

// The invigilator sees who is present from these calls. A browser that was released learns of it here.
const banner = document.querySelector(".contest-head");
if (exam) {
  tabs.postMessage(exam);
  const beat = async () => {
    const answer = await askExam("Here");
    if (answer?.isIn === false) {
      clearInterval(timer);
      if (answer.error) {
        showRefusal(answer.error);
      } else {
        goTo(exam);
      }
    }
  };
  const timer = setInterval(() => void beat(), beatMs);
  banner?.addEventListener("ended", () => void beat());
} else if (document.getElementById("exam-rules")) {
  // The page's updates end when its reader's exam begins.
  banner?.addEventListener("ended", () => location.reload());
}
