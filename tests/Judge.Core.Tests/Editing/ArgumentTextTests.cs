using Judge.Core.Editing;

namespace Judge.Core.Tests.Editing;

public class ArgumentTextTests
{
    [Fact]
    public void Arguments_survive_a_trip_through_a_form()
    {
        var random = new Random(6);
        for (var round = 0; round < 2000; round++)
        {
            List<string> words =
            [
                .. Enumerable
                    .Range(0, random.Next(4))
                    .Select(_ => new string(random.GetItems<char>("a\" -", random.Next(4)))),
            ];
            Assert.Equal(words, ArgumentText.Split(ArgumentText.Join(words)));
        }
    }
}
