using Judge.Core.Editing;
using Judge.Core.Problems;

namespace Judge.Core.Tests.Problems;

/// <summary>
/// Revisions, results and drafts store these keys. If one changed, the next publication after an upgrade would run
/// every submission again. The expected values are those of release 0.1.0.
/// </summary>
public class StoredKeyTests
{
    private static readonly ProblemDefinition Full = FullProblem.Definition;

    private static readonly Dictionary<string, ProblemDefinition> Problems = new()
    {
        ["full"] = Full,
        ["defaults"] = new() { Title = "Plain", Tests = [new("1", "input", "answer")] },
        ["points from the interactor"] = Full with
        {
            Checker = new(),
            Interactor = Full.Interactor! with { Scale = ScoreScale.Points },
            OutputOnly = false,
        },
        ["zeros"] = Full with
        {
            Limits = new Limits
            {
                Time = TimeSpan.Zero,
                Memory = default,
                Output = default,
            },
            Checker = new(),
            Passes = 0,
            InputFile = "",
            Objective = new Objective(Better.Higher, ObjectivePoints.Fraction, "") { Reference = 0 },
        },
    };

    [Theory]
    [InlineData("full", "abb940b07d317e3c7e1122a337bc5ca5")]
    [InlineData("defaults", "a512fda1bc5cd1f47669170e5b53f3d9")]
    [InlineData("points from the interactor", "87fccb4d6563341452c6b50af8b29908")]
    [InlineData("zeros", "671b0562ec5f05f2fd2550536fc662b9")]
    public void Judging_key_is_as_released(string problem, string key) =>
        Assert.Equal(key, Problems[problem].JudgingKey());

    [Theory]
    [InlineData("full", 0, "0a5b92646081a70c912802269d1bd48c")]
    [InlineData("full", 1, "47a457150a401d33124a95a7f8a78c85")]
    [InlineData("full", 2, "28bd3cfb583d2df7fd9b550f9a4f3c71")]
    [InlineData("full", 3, "cf9b32a0cdb5fa02704d9b50a08c459b")]
    [InlineData("defaults", 0, "4d6e68037050efc2c60062db619fd6bb")]
    [InlineData("points from the interactor", 0, "d5a64679526b6370ce361cf6939e6831")]
    [InlineData("points from the interactor", 1, "00970d0242f1b2ba0e5132d1cece5938")]
    [InlineData("zeros", 0, "c7b6e68c6ade3b6381204f022d4fdbcd")]
    [InlineData("zeros", 1, "dfa6ff5ea702b840a792789ba4af2acf")]
    public void Result_key_is_as_released(string problem, int test, string key) =>
        Assert.Equal(key, Problems[problem].ResultKey(Problems[problem].Tests[test]));

    [Theory]
    [InlineData("full", "630dbbbd16e18ab85cdd8a8f94a00da7")]
    [InlineData("defaults", "4f53cda18c2baa0c0354bb5f9a3ecbe5")]
    public void Compiling_key_is_as_released(string problem, string key) =>
        Assert.Equal(key, Problems[problem].CompilingKey());

    [Fact]
    public void Names_of_a_drafts_checks_are_as_released() =>
        Assert.Equal(
            "de14acc4192c526285d7ff4d",
            Checks.Fingerprint(Checks.Of(Full with { Objective = Full.Objective! with { Reference = null } }))
        );
}
