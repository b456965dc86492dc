using Judge.Core;

namespace Judge.App.ContestApi;

internal static class JudgementTypes
{
    public static IEnumerable<ApiJudgementType> All =>
        from verdict in Enum.GetValues<Verdict>()
        where verdict is not (Verdict.Invalid or Verdict.SK)
        select new ApiJudgementType(
            IdOf(verdict),
            verdict.InWords(),
            Penalty: verdict is not (Verdict.AC or Verdict.CE or Verdict.JE),
            Solved: verdict == Verdict.AC
        );

    /// <summary>The specification has our codes, except "partly correct". Its RE means "rejected".</summary>
    public static string IdOf(Verdict verdict) => verdict == Verdict.PC ? "RE" : $"{verdict}";
}
