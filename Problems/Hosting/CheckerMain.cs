using System.Globalization;
using Judge.Checkers;

namespace Judge.Problems.Hosting;

/// <summary>Runs a checker under the ICPC protocol: <c>input answer feedback/ &lt; output</c>.</summary>
internal static class CheckerMain
{
    public static int Run(string[] arguments, string[] declared) =>
        KitProgram.Run<Checker>(arguments, declared, (checker, call) =>
        {
            using Stream input = call.Open(call.Arguments[0]),
                answer = call.Open(call.Arguments[1]);
            return Answer(checker.Check(input, call.Input, answer), call);
        });

    /// <returns>The exit code.</returns>
    public static int Answer(CheckResult result, KitCall call)
    {
        var feedback = call.Arguments[2];
        if (result.Message != "")
        {
            call.Write(Path.Join(feedback, "judgemessage.txt"), result.Message + "\n");
        }

        if (result.Objective is { } value)
        {
            call.Write(Path.Join(feedback, "score.txt"), value.ToString("R", CultureInfo.InvariantCulture) + "\n");
        }

        if (result != CheckResult.Accepted)
        {
            call.Write(Path.Join(feedback, CheckText.FileName), CheckText.Of(result));
        }

        return result.Outcome switch
        {
            CheckOutcome.Accepted => 42,
            CheckOutcome.Wrong => 43,
            _ => 1,
        };
    }
}
