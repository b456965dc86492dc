using Judge.Core.Problems;
using Judge.Data.Storage;
using Judge.Worker.Jury;

namespace Judge.Worker.Counterexamples;

public sealed class CustomInputJudgeFactory(JuryPrograms programs, AnswerCache answers, BlobStore blobs)
{
    public CustomInputJudge Open(ProblemDefinition problem) => new(programs.Open(problem, blobs), programs, answers);
}
