using System.Text.Json;
using Judge.Core;
using Judge.Core.Problems;
using Judge.Core.Scoring;
using Judge.Data.Storage;
using Judge.Problems;
using Judge.Problems.Kit;
using Judge.Worker.Completing;
using Judge.Worker.Evaluation;
using Judge.Worker.Jury;
using Judge.Worker.Running;

namespace Judge.Worker.Counterexamples;

public sealed class CustomInputJudgeFactory(JuryPrograms programs, AnswerCache answers, BlobStore blobs)
{
    public CustomInputJudge Open(ProblemDefinition problem) => new(programs.Open(problem, blobs), programs, answers);
}
