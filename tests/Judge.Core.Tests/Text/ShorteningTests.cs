using Judge.Core.Text;

namespace Judge.Core.Tests.Text;

public class ShorteningTests
{
    [Theory]
    [InlineData(0, "", "")]
    [InlineData(1, "a", "b")]
    [InlineData(2, "a", "b")]
    [InlineData(3, "a😀", "😀b")]
    [InlineData(9, "a😀b", "a😀b")]
    public void A_cut_never_splits_a_surrogate_pair(int length, string head, string tail) =>
        Assert.Equal((head, tail), ("a😀b".Head(length), "a😀b".Tail(length)));
}
