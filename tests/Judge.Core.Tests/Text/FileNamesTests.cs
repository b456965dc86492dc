using Judge.Core.Text;

namespace Judge.Core.Tests.Text;

public sealed class FileNamesTests
{
    [Theory]
    [InlineData("Đorđe Ilić", "Đorđe Ilić")]
    [InlineData("李伟", "李伟")]
    [InlineData("../../etc/passwd", "_.._etc_passwd")]
    [InlineData(@"C:\x*?<>|", "C__x_____")]
    [InlineData("..", "_")]
    [InlineData("", "_")]
    [InlineData(" name. ", "name")]
    [InlineData("-rf", "_-rf")]
    [InlineData("nul", "_nul")]
    [InlineData("Com1 .txt", "_Com1 .txt")]
    [InlineData("LPT¹", "LPT_")]
    [InlineData("Conor", "Conor")]
    [InlineData("a\u202Eb\n\0", "a_b__")]
    public void Name_is_safe_on_every_system(string text, string expected) =>
        Assert.Equal(expected, FileNames.Safe(text));

    [Fact]
    public void Names_that_differ_only_in_case_or_past_the_cut_are_kept_apart()
    {
        var (names, stem) = (new FileNames(), new string('x', 60));

        string[] texts = ["Žana", "žANA", "Žana 2", $"{stem}a", $"{stem}b"];

        Assert.Equal(
            ["Žana.c", "žANA 2.c", "Žana 2 2.c", $"{stem}.c", $"{stem} 2.c"],
            texts.Select(text => names.Take(text, ".c")).ToList()
        );
    }
}
