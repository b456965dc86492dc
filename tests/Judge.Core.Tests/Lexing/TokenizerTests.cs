using Judge.Core.Lexing;

namespace Judge.Core.Tests.Lexing;

public class TokenizerTests
{
    [Theory]
    [InlineData("cpp", "#include <a.h>\nx/*y*/=1'000+'\\''//z", "x = 1'000 + '\\''")]
    [InlineData("cpp23", "s=R\"x(\")\")x\";", "s = R \"x(\")\")x\" ;")]
    [InlineData("csharp", "a=@\"c:\\\"+\"\"\"\"q\" \"\"\";", "a = @\"c:\\\" + \"\"\"\"q\" \"\"\" ;")]
    [InlineData("java21", "größe>>=1.5e3;//\"", "größe >>= 1.5e3 ;")]
    [InlineData("kotlin", "/*a/*b*/c*/1..<n", "1 ..< n")]
    [InlineData("javascript", "r=/[/*]/;a/b`x\ny`", "r = /[/ * ] / ; a / b `x\ny`")]
    [InlineData("rust", "&'a str='\"';r#\"a\"b\"#", "& ' a str = '\"' ; r # \"a\"b\"#")]
    [InlineData("go", "s:=`//\\`;", "s := `//\\` ;")]
    [InlineData("php", "<?php $a='it\\'s';#b", "$a = 'it\\'s' ;")]
    [InlineData("pypy", "'''doc'''\na//=b#c\nf(\n'''d''')", "a //= b f ( '''d''' )")]
    [InlineData("ruby", "=begin\n'\n=end\n1...n#c", "1 ... n")]
    [InlineData("pascal", "{a}s:='\\';(*b*)1..2", "s := '\\' ; 1 .. 2")]
    [InlineData("haskell", "x'=(*)y{-a{-b-}-}'c'--d", "x' = ( * ) y 'c'")]
    [InlineData("ocaml", "(*a(*b*)*)x'<-'a'", "x' <- 'a'")]
    [InlineData("lua", "-- a\nx=1 # b\ny--", "x = 1 y --")]
    [InlineData("c", "a \"open\nb /* open\nc", "a \"open b")]
    public void Source_is_split_as_its_language_reads_it(string language, string source, string code) =>
        Assert.Equal(
            code,
            string.Join(
                ' ',
                Split(source, language).Where(token => token.IsCode).Select(token => token.In(source).ToString())
            )
        );

    [Fact]
    public void Brackets_of_types_are_told_from_comparisons() =>
        Assert.Equal(
            [1, 5, 7],
            Split("map<a, set<b>> c; if (d < e && f > g)", "cpp")
                .Index()
                .Where(one => one.Item.Kind == TokenKind.TypeBracket)
                .Select(one => one.Index)
        );

    [Fact]
    public void Tokens_of_any_text_cover_all_but_its_spaces_and_know_their_lines()
    {
        string[] pieces =
        [
            .. "\"'`\\/*#(){}[]<>=-@.$rRa1é \n\n".Select(char.ToString),
            "\"\"\"",
            "'''",
            "=begin",
            "<?php",
            "\ud800",
        ];
        var (random, tokenizer) = (new Random(1), new Tokenizer());
        for (var round = 0; round < 20_000; round++)
        {
            var source = string.Concat(random.GetItems(pieces, random.Next(24)));
            var end = 0;
            foreach (var token in tokenizer.Split(source, random.GetItems(Enum.GetValues<Syntax>(), 1)[0]))
            {
                Assert.True(token.End > token.Start && string.IsNullOrWhiteSpace(source[end..token.Start]), source);
                Assert.Equal(1 + source.AsSpan(0, token.Start).Count('\n'), token.Line);
                end = token.End;
            }

            Assert.True(string.IsNullOrWhiteSpace(source[end..]), source);
        }
    }

    private static Token[] Split(string source, string language) =>
        new Tokenizer().Split(source, Syntaxes.Of(language)).ToArray();
}
