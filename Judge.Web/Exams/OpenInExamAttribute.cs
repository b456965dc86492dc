namespace Judge.Web.Exams;

/// <summary>
/// Marks a page or route that a pupil reaches during an exam. It must show only what <c>Visibility</c> leaves them. An
/// address under <c>/contests</c> is open only with the exam's own slug.
/// </summary>
[AttributeUsage(AttributeTargets.Class, Inherited = false)]
internal sealed class OpenInExamAttribute : Attribute
{
    /// <summary>
    /// Lets a request in from any address and browser. The page must then show nothing of the exam, or call
    /// <see cref="ExamGate.AdmitAsync"/> first.
    /// </summary>
    public bool FromAnywhere { get; init; }
}
