using System.Diagnostics;
using Judge.Core.Languages;
using Judge.Core.Problems;
using Judge.Packages.Icpc.Export;
using Judge.Packages.Reading;
using Judge.Tests;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Judge.Packages.Tests.Icpc;

/// <summary>The parts of an export that only other judges run.</summary>
public sealed class ExportedProgramTests
{
    private const string Usings =
        "global using System; global using System.Collections.Generic; global using System.IO; "
        + "global using System.Linq;";

    [Fact]
    public void The_source_of_a_checker_is_the_files_that_it_reaches_and_no_others() =>
        Assert.Equal(
            ["ByteCursor.cs", "CheckResult.cs", "Checker.cs", "ExactComparison.cs", "Main.cs", "TokenReader.cs"],
            BuiltInSources
                .Checker(new CheckerChoice { Kind = CheckerKind.Exact }, null)!
                .Select(file => file.Name)
                .Order(StringComparer.Ordinal)
        );

    [Fact]
    [Trait("Speed", "Slow")]
    public void Every_built_in_checker_and_validator_compiles_by_itself()
    {
        var runtime = Directory
            .GetFiles(Path.GetDirectoryName(typeof(object).Assembly.Location)!, "System*.dll")
            .Select(path => MetadataReference.CreateFromFile(path))
            .ToList();
        var slugs = typeof(BuiltInSources)
            .Assembly.GetManifestResourceNames()
            .Where(name => name.EndsWith("/Validator.cs", StringComparison.Ordinal))
            .Select(name => name.Split('/')[1])
            .ToList();
        var objective = new Objective(Better.Higher, ObjectivePoints.Relative, "value");
        Assert.Contains("debris", slugs);
        Assert.Empty(
            from slug in slugs
            from files in new[]
            {
                BuiltInSources.Validator(slug),
                BuiltInSources.Checker(new CheckerChoice { Kind = CheckerKind.BuiltIn, Name = slug }, objective),
            }
            where files is not null
            let trees = files
                .Select(file => CSharpSyntaxTree.ParseText(file.Text, path: file.Name))
                .Append(CSharpSyntaxTree.ParseText(Usings))
            from fault in CSharpCompilation
                .Create(slug, trees, runtime, new(OutputKind.ConsoleApplication, concurrentBuild: false))
                .GetDiagnostics()
            where fault.Severity == DiagnosticSeverity.Error
            select $"{slug}: {fault}"
        );
    }

    [Theory]
    [InlineData(Protocol.Testlib, true, "0 ok", 42, null)]
    [InlineData(Protocol.Testlib, true, "2 malformed", 43, null)]
    [InlineData(Protocol.Testlib, true, "3 FAIL", 1, null)]
    [InlineData(Protocol.Testlib, true, "7 points 25 nearly", 42, "0.25\n")]
    [InlineData(Protocol.Testlib, true, "7 points 100", 42, null)]
    [InlineData(Protocol.Testlib, false, "7 points 25", 43, null)]
    [InlineData(Protocol.Cms, true, "0 0.5", 42, "0.5\n")]
    [InlineData(Protocol.Cms, true, "0 0.0", 43, null)]
    [InlineData(Protocol.Cms, true, "1 1.0", 1, null)]
    public async Task A_run_script_makes_a_checker_of_another_protocol_answer_as_the_format_demands(
        Protocol protocol,
        bool givesPart,
        string ruling,
        int exitCode,
        string? multiplier
    )
    {
        // The output tells this checker which exit code and message to give.
        using var folder = new TemporaryFolder();
        folder.Write(
            "check.py",
            $"import sys\ncode, words = open(sys.argv[{(protocol == Protocol.Cms ? 3 : 2)}]).read().split(' ', "
                + $"1)\nprint(words, file=sys.std{(protocol == Protocol.Cms ? "out" : "err")})\nsys.exit(int(code))\n"
        );
        var script = Assert.Single(
            new Scripts(new SourceLanguages(KnownLanguages.Shipped)).ForOutputValidator(
                new JuryProgram("check", "python", [new("check.py", "")]),
                protocol,
                interacts: false,
                protocol == Protocol.Cms ? 1 : 100,
                givesPart
            )
        );
        using var run = Process.Start(
            new ProcessStartInfo("sh", [folder.Write(script.Name, script.Text), "input", "answer", folder.Path + "/"])
            {
                RedirectStandardInput = true,
            }
        )!;
        await run.StandardInput.WriteAsync(ruling);
        run.StandardInput.Close();
        await run.WaitForExitAsync();
        Assert.Equal(
            (exitCode, multiplier),
            (
                run.ExitCode,
                File.Exists(folder["score_multiplier.txt"])
                    ? await File.ReadAllTextAsync(folder["score_multiplier.txt"])
                    : null
            )
        );
    }
}
