using Judge.Core;
using Judge.Data.Entities;

namespace Judge.App.Exams;

/// <summary>An exam does not allow this request of its pupil's. The site answers with status 403.</summary>
public sealed class ExamRefusedException(ExamEventKind kind, string title, string address)
    : BadInputException(WordsFor(kind, title, address))
{
    public ExamEventKind Kind => kind;

    private static string WordsFor(ExamEventKind kind, string title, string address) =>
        kind switch
        {
            ExamEventKind.WrongAddress => $"The exam {title} cannot be taken from your address, {address}. "
                + "Use a computer that it allows, or tell the invigilator.",
            ExamEventKind.SecondBrowser => $"You are taking the exam {title} in another browser. "
                + "To go on in this one, ask the invigilator to release the other. Your work will follow you.",
            ExamEventKind.Client =>
                $"You are taking the exam {title}. Until your time is up, tokens and submit clients do not work.",
            _ => $"You are taking the exam {title}. Until your time is up, the rest of the site is closed to you.",
        };
}
