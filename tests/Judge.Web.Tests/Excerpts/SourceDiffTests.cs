using Judge.Web.Excerpts;

namespace Judge.Web.Tests.Excerpts;

public sealed class SourceDiffTests
{
    [Fact]
    public void Hunks_turn_the_older_text_into_the_newer_and_number_every_line_rightly()
    {
        var random = new Random(9);
        string[] words = ["", "a", "b", "ab", "😀", "😁", "  a"];
        for (var round = 0; round < 2000; round++)
        {
            var old = random.GetItems(words, random.Next(1, 40));
            string[] now =
            [
                .. old.SelectMany(line => random.Next(8) == 0 ? random.GetItems(words, random.Next(3)) : [line])
                    .DefaultIfEmpty("a"),
            ];

            var diff = SourceDiff.Between(string.Join('\n', old) + "\n", string.Join('\n', now) + "\n");

            var lines = diff.Hunks.SelectMany(hunk => hunk).ToList();
            Assert.All(lines, line =>
                Assert.Equal(
                    (line.Text, line.Text),
                    (line.Old is { } was ? old[was - 1] : line.Text, line.New is { } at ? now[at - 1] : line.Text)
                )
            );
            Assert.Equal(
                old.Where((_, at) => !lines.Exists(line => line.Old == at + 1 && line.New is null)),
                now.Where((_, at) => !lines.Exists(line => line.New == at + 1 && line.Old is null))
            );
            Assert.Equal(
                (lines.Count(line => line.New is null), lines.Count(line => line.Old is null)),
                (diff.Removed, diff.Added)
            );
            Assert.Equal(
                lines.Select(line => line.Old).OfType<int>().Distinct().Order(),
                lines.Select(line => line.Old).OfType<int>()
            );
            Assert.All(lines.Where(line => line.Changed is not null), line =>
                Assert.DoesNotMatch(@"^\p{Cs}$", line.Text[line.Changed!.Value])
            );
        }
    }

    [Fact]
    public void One_change_in_a_huge_source_is_shown_with_its_neighbours_and_the_part_that_changed()
    {
        var source = string.Concat(Enumerable.Range(1, 50_000).Select(number => $"x = {number};\n"));

        var hunk = Assert.Single(
            SourceDiff.Between(source, source.Replace("x = 20000;", "x = long;", StringComparison.Ordinal)).Hunks
        );

        Assert.Equal([19_997, 19_998, 19_999, 20_000, null, 20_001, 20_002, 20_003], hunk.Select(line => line.Old));
        Assert.Equal(
            ["20000", "long"],
            hunk.Where(line => line.Changed is not null).Select(line => line.Text[line.Changed!.Value])
        );
    }

    [Fact]
    public void Huge_sources_with_little_in_common_are_compared_roughly_and_shown_in_part()
    {
        var random = new Random(1);

        var diff = SourceDiff.Between($"a\n{Noise()}\na", $"b\n{Noise()}\nb");

        Assert.Equal(
            (true, true, 100_002, SourceDiff.MostShown),
            (diff.IsRough, diff.IsCut, diff.Added, diff.Hunks.Sum(hunk => hunk.Count))
        );

        string Noise() => string.Join('\n', random.GetItems<char>("xyz", 100_000));
    }
}
