using System.Diagnostics;
using System.Text;
using System.Text.Unicode;
using Judge.Core;
using Judge.Core.Auditing;
using Judge.Core.Problems;
using Judge.Worker.BuiltIn;
using Judge.Worker.Completing;
using Judge.Worker.Counterexamples;
using Judge.Worker.Jury;
using Judge.Worker.Languages;
using Judge.Worker.Running;

namespace Judge.Worker.Auditing;

/// <summary>What the stages of one audit share: the problem, its programs, the clock and the report.</summary>
internal sealed class Audit(
    AuditRequest request,
    AuditReport report,
    CustomInputJudge inputJudge,
    JuryPrograms programs,
    Sandbox sandbox,
    Toolchains toolchains,
    Catalogue catalogue,
    CancellationToken cancellation
) : IAsyncDisposable
{
    /// <summary>One fault can show on many inputs, and a few proofs of it are enough.</summary>
    private const int MostOfOneSubject = 3;

    private readonly double secondsBefore = report.SecondsSpent;
    private readonly long started = Stopwatch.GetTimestamp();
    private readonly Dictionary<string, AuditedProgram?> solutions = [];

    public AuditRequest Request => request;

    public AuditReport Report => report;

    public AuditWork Work { get; } = AuditWork.FromJson(report.Work);

    public ProblemDefinition Problem => request.Problem;

    public CustomInputJudge InputJudge => inputJudge;

    public JurySession Jury => inputJudge.Jury;

    public CancellationToken Cancellation => cancellation;

    public double Seconds => secondsBefore + Stopwatch.GetElapsedTime(started).TotalSeconds;

    /// <summary>Whether the current stage has used up its time.</summary>
    public bool IsLate => Seconds >= Work.StageEnd;

    /// <summary>The jury solutions that can run here, the accepted ones first.</summary>
    public IReadOnlyList<JurySolution> Solutions =>
        field ??= [
            .. Problem
                .JurySolutions.Where(solution =>
                    programs.CanRun(solution, Problem) && solution.Expected.Verdict != Verdict.CE
                )
                .DistinctBy(solution => solution.Name)
                .OrderBy(solution => !solution.Expected.DemandsAcceptance()),
        ];

    /// <summary>The tests, the smallest input first.</summary>
    public IReadOnlyList<TestCase> TestsBySize =>
        field ??= [.. Problem.Tests.OrderBy(test => Jury.Blobs.SizeOf(test.Input).Bytes)];

    private GroupFinder Groups => field ??= new GroupFinder(Jury, catalogue);

    /// <summary>A file's text, or null if it is too long to show or is not text.</summary>
    public static string? SmallText(string path) =>
        new FileInfo(path) is { Exists: true } file
        && file.Length <= Bounds.AuditInput.Bytes
        && File.ReadAllBytes(path) is var bytes
        && Utf8.IsValid(bytes)
        && !bytes.Contains((byte)0)
            ? Encoding.UTF8.GetString(bytes)
            : null;

    public string? SmallTextOf(string blob) => SmallText(Jury.Blobs.PathOf(blob));

    public double TimeFactorOf(JurySolution solution) =>
        toolchains.Offered.TimeFactorOf(solution.Language, Problem.TimeFactors);

    public bool CanRun(JurySolution solution) => programs.CanRun(solution, Problem);

    /// <summary>A solution's row of the table, if it has been run.</summary>
    public SolutionTimes? RowOf(JurySolution solution) => report.Solutions.Find(row => row.Name == solution.Name);

    public Task<InputReading> ReadAsync(string path) => Groups.ReadAsync(path, mustFitLast: true, cancellation);

    public async Task<InputReading> ReadTextAsync(string text)
    {
        using var file = Jury.Scratch.NewFile();
        await File.WriteAllTextAsync(file.Path, text, cancellation);
        return await ReadAsync(file.Path);
    }

    public void Add(Finding finding)
    {
        var alike = report.Findings.FindAll(other =>
            (other.Kind, other.Subject, other.Severity) == (finding.Kind, finding.Subject, finding.Severity)
        );
        if (!alike.Contains(finding) && (alike.Count < MostOfOneSubject || finding.Kind == FindingKinds.WeakTests))
        {
            report.Findings.Add(finding);
        }
    }

    public void Note(string note) => report.Notes.AddRange(report.Notes.Contains(note) ? [] : [note]);

    /// <summary>Adds a run's files to a finding, as its proof.</summary>
    public Finding Prove(Finding finding, AuditedRun run) =>
        finding with
        {
            Input = SmallText(run.Input),
            Output = run.Output,
            Answer = Problem.Interactor is null ? SmallText(run.Answer) : null,
        };

    /// <summary>
    /// Reports that the checker or interactor gave no verdict, unless it has failed in just this way before.
    /// </summary>
    public void AddCrash(string cause, AuditedRun run)
    {
        var (subject, failure) = (
            Problem.Interactor is null ? "the checker" : "the interactor",
            $". {run.Result.Message}".TrimEnd()
        );
        if (
            !report.Findings.Exists(known =>
                known.Kind == FindingKinds.CheckerCrashes && known.Message.EndsWith(failure, StringComparison.Ordinal)
            )
        )
        {
            Add(
                Prove(
                    new Finding(
                        FindingKinds.CheckerCrashes,
                        Severity.Error,
                        subject,
                        $"It gives a judge error on {cause}{failure}"
                    ),
                    run
                )
            );
        }
    }

    /// <summary>A jury solution, which stays ready until the audit ends. Null if it does not compile.</summary>
    public async Task<AuditedProgram?> StartAsync(JurySolution solution)
    {
        if (!solutions.TryGetValue(solution.Name, out var program))
        {
            solutions[solution.Name] = program = await StartAsync(
                await programs.CompileAsync(solution, Problem, Jury.Blobs, cancellation)
            );
        }

        return program;
    }

    /// <summary>Hands a jury solution that has been started to the caller, who disposes of it.</summary>
    public AuditedProgram? Release(JurySolution solution) =>
        solutions.Remove(solution.Name, out var program) ? program : null;

    /// <summary>
    /// Compiles past the cache, which hundreds of slips would empty. The caller disposes of the program.
    /// </summary>
    public async Task<AuditedProgram?> StartOnceAsync(JurySolution source, Toolchain? toolchain = null) =>
        await StartAsync(
            await sandbox.CompileAsync(
                toolchain ?? toolchains.Get(source.Language),
                Sources.Of(source, Problem, Jury.Blobs),
                cancellation
            )
        );

    public async ValueTask DisposeAsync()
    {
        foreach (var program in solutions.Values.OfType<AuditedProgram>())
        {
            await program.DisposeAsync();
        }
    }

    private async Task<AuditedProgram?> StartAsync(Compilation compilation) =>
        compilation.Program is { } program
            ? new AuditedProgram(await sandbox.StartAsync(program, CancellationToken.None), Jury, cancellation)
            : null;
}
