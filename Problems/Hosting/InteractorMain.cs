using Judge.Checkers;
using Judge.Problems.Kit;

namespace Judge.Problems.Hosting;

/// <summary>Runs an interactor under the ICPC protocol: <c>input answer feedback/</c>.</summary>
internal static class InteractorMain
{
    public static int Run(string[] arguments, string[] declared) =>
        KitProgram.Run<SolutionInteractor>(arguments, declared, (interactor, call) =>
        {
            using var input = call.Open(call.Arguments[0]);
            var solution = new Conversation(call.Input, call.Output);
            try
            {
                return CheckerMain.Answer(interactor.Talk(new TokenReader(input, Party.Input), solution), call);
            }
            catch (CheckFailedException failure)
            {
                return CheckerMain.Answer(failure.Result, call);
            }
        });
}
